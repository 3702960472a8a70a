// SPDX-License-Identifier: GPL-3.0-or-later
// One fused pass over the cells: a whole step with linear states, or one Runge-Kutta stage with
// polynomial ones.
#pragma once

#include "numerics/reconstruction/linear.H"
#include "numerics/shallowWater/data.H"

#include <optional>

namespace sphereNumerics::shallowWater
{

//- The edges use polynomial states, and fall back to linear ones by each cell's `trouble`
struct PolynomialStage
{
    const SideStates& states;
    const double* trouble;

    //- Whether any cell has some
    bool troubled;

    //- The first stage starts the step's means, and the last makes the step with them
    bool first;
    bool last;
    double weight;
    Array& meanMassFlux;
    Vectors& meanForce;

    //- Unless it is the last, the result is the step's start advanced by this
    double ahead;
};

struct WaterSweep
{
    const Basin& basin;

    //- Of the step, and of this stage. Both must be valid in the halo.
    const Water& start;
    const Water& state;

    Water& result;
    double dt;

    //- Linear states are constant if there is none
    std::optional<Limiter> limiter;

    //- Null for a whole step
    const PolynomialStage* stage;
};

//- On this rank's own cells
struct WaterReport
{
    //- The greatest Courant number, divided by the step
    double rate = 0;

    //- Of the result, if that ends a step
    Totals totals;
};

//- `scratch` is sized as needed
WaterReport sweep(const WaterSweep& step, Array& scratch);

} // namespace sphereNumerics::shallowWater
