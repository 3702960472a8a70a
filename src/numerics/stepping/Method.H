// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/stepping/highOrder.H"

namespace sphereNumerics
{

//- A scheme with its options, for whichever equations
struct Method
{
    enum class Kind
    {
        godunov,
        grp,
        highOrder
    };

    Kind kind = Kind::grp;
    Limiter limiter = Limiter::BarthJespersen;
    HighOrderOptions highOrder;

    int haloLayers() const
    {
        return kind == Kind::highOrder ? highOrder.haloLayers() : sweepHaloLayers;
    }

    //- For a scalar conservation law
    std::unique_ptr<Stepper> stepper(const Region& region) const
    {
        if (kind == Kind::highOrder) return highOrderStepper(region, highOrder);
        return kind == Kind::grp ? grpStepper(region, limiter) : godunovStepper(region);
    }
};

} // namespace sphereNumerics
