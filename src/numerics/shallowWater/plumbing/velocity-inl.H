// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/plumbing/Water.H"
#include "numerics/sweep/vectors3-inl.H"

namespace sphereNumerics::shallowWater
{

//- What turns momentum into velocity: 1/depth, but falling to 0 with the depth once that is dry
HWY_INLINE V perDepth(V depth, V dryDepth)
{
    const V floor = hn::Max(depth, dryDepth);
    return hn::Max(depth, all(0)) / (floor * floor);
}

template<class Places>
HWY_INLINE V3 velocityOf(const Water& water, const Places& cells, V dryDepth)
{
    return perDepth(cells.read(water.depth.data()), dryDepth) * read(cells, rowsOf(water.momentum));
}

} // namespace sphereNumerics::shallowWater
