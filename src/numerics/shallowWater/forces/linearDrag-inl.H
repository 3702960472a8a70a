// SPDX-License-Identifier: GPL-3.0-or-later
// Linear drag, dm/dt = -r m. With the other forces held, the exact step is
//
//     m = before exp(-a) + (what they add) (1 - exp(-a))/a,   a = r dt.
//
// 1/(1 + a + a^2/2) stands for exp(-a). That is of order 2, never turns a flow round, and leaves a
// flow that the drag balances steady.
#pragma once

#include "numerics/shallowWater/forces/ForcedCells-inl.H"

namespace sphereNumerics::shallowWater
{

inline const Coefficient dragRate("linearDrag", "1/s", Coefficient::damps, {0, 1e30},
                                  "Give a rate in 1/s, such as 5e-6.");

HWY_INLINE V3 linearDrag(const ForcedCells& cells, const V3& m)
{
    if (!cells.have(dragRate)) return m;
    const V half = all(cells.dt / 2) * cells[dragRate];
    const V weight = all(1) + half;
    return all(1) / (fused(half + half) * weight + all(1)) * (m + fused(half) * (m - cells.before));
}

} // namespace sphereNumerics::shallowWater
