// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/stepping/Stepper.H"

namespace sphereNumerics
{

struct HighOrderOptions
{
    //- Of the reconstruction: 3, 5 or 7. Time and the edges' quadrature are of order 4.
    int order = 7;

    bool bounded = true;

    //- Cells this many sides from an owned one need their polynomials: limiting an owned cell
    //  involves its neighbours' edges, and so their neighbours
    static constexpr int reach = 2;

    int degree() const { return order - 1; }
    int haloLayers() const;
};

std::unique_ptr<Stepper> highOrderStepper(const Region& region, const HighOrderOptions& options);

} // namespace sphereNumerics
