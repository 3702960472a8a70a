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

    int degree() const { return order - 1; }
    int haloLayers() const;
};

std::unique_ptr<Stepper> highOrderStepper(const Region& region, const HighOrderOptions& options);

} // namespace sphereNumerics
