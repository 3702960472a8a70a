// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/highwayTargets.H"
#include "numerics/shallowWater/Maxima.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shallowWater/Maxima.C"
#include <hwy/foreach_target.h>

#include "numerics/shallowWater/vectors3-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

HWY_FLATTEN void noteMaxima(const Basin& basin, const Water& water, double t, int first, int count,
                            shallowWater::Maxima& maxima)
{
    const V dry = all(basin.planet.dryDepth);
    for (Contiguous cells{first}; cells.first < first + count; cells.first += lanes)
    {
        const auto raise = [&](Array& greatest, V value) HWY_ATTR
        { cells.write(hn::Max(cells.read(greatest.data()), value), greatest.data()); };
        const V depth = cells.read(water.depth.data());
        const V surface = depth + cells.read(basin.bottom.data());
        const V3 velocity = velocityOf(water, cells, dry);
        raise(maxima.surface, surface);
        raise(maxima.depth, depth);
        raise(maxima.speed, dot(velocity, velocity));

        const V arrival = cells.read(maxima.arrival.data());
        const Mask waiting = hn::And(arrival == all(shallowWater::Maxima::never), depth > dry);
        if (!any(waiting)) continue;
        const Mask moved =
            hn::Abs(surface - cells.read(maxima.firstSurface.data())) > all(maxima.threshold);
        cells.write(hn::IfThenElse(hn::And(waiting, moved), all(t), arrival),
                    maxima.arrival.data());
    }
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(noteMaxima);

void shallowWater::Maxima::note(const Basin& basin, const Water& water, double t, int first,
                                int count)
{
    HWY_DYNAMIC_DISPATCH(noteMaxima)(basin, water, t, first, count, *this);
}

} // namespace sphereNumerics
#endif
