// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/PolynomialReconstruction.H"
#include "numerics/reconstruction/limiters.H"
#include "numerics/sweep/traversal.H"

namespace sphereNumerics
{

//- A scheme with its options. Each set of equations makes its own stepper from this.
struct Method
{
    enum Kind
    {
        godunov,
        grp,
        highOrder
    };

    Kind kind;
    Limiter limiter{};

    //- highOrder's order for the edges' means: 3, 5 or 7. Time and quadrature are of order 4.
    int order = 7;

    bool bounded() const { return keepsBounds(limiter); }
    int degree() const { return order - 1; }

    //- The layers of cells, counted across vertices, that a step needs beyond a rank's own
    int haloLayers() const
    {
        return kind == highOrder ? PolynomialReconstruction::haloLayers(degree()) : sweepHaloLayers;
    }
};

} // namespace sphereNumerics
