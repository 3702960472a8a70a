// SPDX-License-Identifier: GPL-3.0-or-later
// The wind's stress on the surface, dm/dt = tau, which Loads.C finds. It would speed up a film without
// limit, so it pushes water only until that runs downwind as fast as its waves, sqrt(g h).
#pragma once

#include "numerics/shallowWater/forces/ForcedCells-inl.H"

namespace sphereNumerics::shallowWater
{

template<class Cells>
HWY_INLINE V3 windStress(const Cells& cells, const V3& m)
{
    if (cells.basin.windStress[0].empty()) return m;
    const V3 push = impulse(cells, cells.basin.windStress);
    const V pushSquared = dot(push, push);
    const V criticalSquared = all(cells.planet.gravity) * positivePart(cells.depth)
                              * cells.perVelocity * cells.perVelocity;
    const Mask thin = all(3) * (dot(m, m) + pushSquared) > criticalSquared;
    if (!any(thin)) return m + push;

    const V room = positivePart(hn::Sqrt(criticalSquared * pushSquared) - dot(m, push));
    return m + hn::IfThenElse(thin, fraction(room, pushSquared), all(1)) * push;
}

} // namespace sphereNumerics::shallowWater
