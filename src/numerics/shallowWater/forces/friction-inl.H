// SPDX-License-Identifier: GPL-3.0-or-later
// Manning's friction, dU/dt = -g n^2 |U| U/h^(4/3). It is implicit, so it never turns a flow round,
// and a flow that it balances stays steady.
#pragma once

#include "numerics/shallowWater/forces/ForcedCells-inl.H"

namespace sphereNumerics::shallowWater
{

inline const Coefficient manning("manning", "", Coefficient::damps, {0, 1e6},
                                 "Give Manning's n, such as 0.025.");

//- x^(-1/3), to rounding and with no division. A number's bits are nearly its logarithm, so a third
//  of them gives a guess within 4%; each round then triples the digits.
HWY_INLINE V inverseCubeRoot(V x)
{
    const hn::RebindToUnsigned<Tag> bits;
    auto third = hn::ShiftRight<2>(hn::BitCast(bits, x));
    third = third + hn::ShiftRight<2>(third);
    third = third + hn::ShiftRight<4>(third);
    third = third + hn::ShiftRight<8>(third);
    V y = hn::BitCast(Tag(), hn::Set(bits, 0x553EFULL << 44U) - third);
    for (int round = 0; round < 3; ++round)
    {
        const V r = all(1) - fused(x * y) * (y * y);
        y = y + fused(y * r) * (fused(2.0 / 9) * r + all(1.0 / 3));
    }
    return y;
}

//- g n^2 dt
HWY_INLINE V frictionOver(const ForcedCells& cells)
{
    const V g = all(cells.planet.gravity / (1 - cells.planet.loading));
    return all(cells.dt) * (cells[manning] * (g * cells[manning]));
}

//- |U| is the speed at the start
HWY_INLINE V3 friction(const PredictedCells& cells, const V3& m)
{
    if (!cells.have(manning)) return m;
    const V root = inverseCubeRoot(hn::Max(cells.depth, all(cells.planet.dryDepth)));
    const V drag = frictionOver(cells) * (root * root) * (root * root);
    return all(1) / (all(1) + fused(drag) * length(cells.velocity)) * m;
}

//- |U| is the speed at the start if friction is weak, which is of order 2, and the speed at the end
//  if it is strong
HWY_INLINE V3 friction(const ForcedCells& cells, const V3& m)
{
    if (!cells.have(manning)) return m;
    const V root = inverseCubeRoot(hn::Max(cells.depth, all(cells.planet.dryDepth)));
    const V cube = root * root * root;
    const V drag = frictionOver(cells) * root * (cube * cube);
    const V early = drag * hn::Sqrt(dot(cells.before, cells.before));
    const V lateSquared = drag * drag * dot(m, m);

    // In deep water the first term of the series has 12 digits.
    const Mask strong = hn::Max(early * early, lateSquared) > all(1e-12);
    const V weakShare = all(1) - early;
    if (!any(strong)) return weakShare * m;

    const V late = hn::Sqrt(lateSquared);
    const V weight = all(1) / (all(1) + early + late);
    const V linear = all(1) + weight * early;
    const V twice = linear + hn::Sqrt(linear * linear + all(4) * (all(1) - weight) * late);
    return hn::IfThenElse(strong, all(2) / twice, weakShare) * m;
}

} // namespace sphereNumerics::shallowWater
