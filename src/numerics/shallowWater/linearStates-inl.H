// SPDX-License-Identifier: GPL-3.0-or-later
// The states at the edges, for the linear step and where polynomials are in trouble.
// The equations are in linearStates.C.
#pragma once

#include "numerics/reconstruction/limiters.H"
#include "numerics/shallowWater/hydrostatic-inl.H"

namespace sphereNumerics::shallowWater
{

//- Each cell's own values
void findConstantStates(const WaterSweep& sweep, const Run& run);

//- Limited linear states with a depth that is not negative, at the middle of a step of dt
void findLinearStates(const WaterSweep& sweep, const Run& run, Limiter limiter, double dt);

//- The states of some edges, as either function has left them in the windows
struct WindowStates
{
    SideState left;
    SideState right;

    HWY_INLINE WindowStates(const WaterWindows& w, const Contiguous& edges, Window edgeWindow)
        : left(at(w, edges)), right(at(w, {edges.first + edgeWindow.stride()}))
    {
    }

    static HWY_INLINE SideState at(const WaterWindows& w, const Contiguous& side)
    {
        return {side.read(w.sideSurface), side.read(w.sideBottom), read(side, w.sideVelocity),
                all(0)};
    }
};

} // namespace sphereNumerics::shallowWater
