// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/plumbing/Water.H"
#include "numerics/sweep/Scope.H"

namespace sphereNumerics::shallowWater
{

//- The greatest values that each cell has had
struct Maxima
{
    Array surface;
    Array depth;

    //- Squared
    Array speed;

    //- When a wet surface first was `threshold` away from `firstSurface`; or `never`
    Array arrival;
    Array firstSurface;
    double threshold;

    static constexpr double never = -1;

    //- Take in some whole packets of cells
    void note(const Basin& basin, const Water& water, double t, int first, int count);

    //- Take in those cells of a run that are members of a class
    void note(const Basin& basin, const Water& water, double t, const Run& run,
              const StepClass& members);
};

} // namespace sphereNumerics::shallowWater
