// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/PolynomialReconstruction.H"

namespace sphereNumerics
{

//- Of the scheme highOrder, for either set of equations
struct HighOrderOptions
{
    //- Of the edges' means: 3, 5 or 7. Time and the edges' quadrature are of order 4.
    int order = 7;

    bool bounded = true;

    int degree() const { return order - 1; }
    int haloLayers() const { return PolynomialReconstruction::haloLayers(degree()); }
};

} // namespace sphereNumerics
