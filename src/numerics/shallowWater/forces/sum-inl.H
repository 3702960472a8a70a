// SPDX-License-Identifier: GPL-3.0-or-later
// Every term of the momentum equation, for every scheme:
//
//     dm/dt = - div(m U) - g h grad(h + b)    through the edges: hydrostatic-inl.H
//             + the forces below              in each cell
//             + the user's sources            before and after the step: WaterSources.H
#pragma once

#include "numerics/shallowWater/forces/coriolis-inl.H"
#include "numerics/shallowWater/forces/friction-inl.H"

namespace sphereNumerics::shallowWater
{

//- The flow at the end of the cells' time, from the flow m that the edges alone would leave.
//  A drag comes after the forces that it balances.
template<class Cells>
HWY_INLINE V3 withForces(const Cells& cells, V3 m)
{
    m = coriolis(cells, m);
    m = friction(cells, m);
    return m;
}

} // namespace sphereNumerics::shallowWater
