// SPDX-License-Identifier: GPL-3.0-or-later
// Every term of the momentum equation, for every scheme:
//
//     dm/dt = - div(m U) - g h grad(h + b)    through the edges: hydrostatic-inl.H
//             - g h grad(head)                of the air and the tide, as a part of b: Loads.H
//             + the forces below              in each cell
//             + the user's sources            before and after the step: WaterSources.H
#pragma once

#include "numerics/shallowWater/forces/coriolis-inl.H"
#include "numerics/shallowWater/forces/friction-inl.H"
#include "numerics/shallowWater/forces/linearDrag-inl.H"
#include "numerics/shallowWater/forces/viscosity-inl.H"
#include "numerics/shallowWater/forces/windStress-inl.H"

namespace sphereNumerics::shallowWater
{

//- The flow at the end of the cells' time, from the flow m that the edges alone would leave.
//  A drag comes after the forces that it balances.
template<class Cells>
HWY_INLINE V3 withForces(const Cells& cells, V3 m)
{
    m = windStress(cells, m);
    m = viscousForce(cells, m);
    m = coriolis(cells, m);
    m = linearDrag(cells, m);
    m = friction(cells, m);
    return m;
}

} // namespace sphereNumerics::shallowWater
