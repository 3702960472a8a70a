// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/diagnostics/Maxima.H"
#include "numerics/shallowWater/plumbing/velocity-inl.H"

namespace sphereNumerics::shallowWater
{

HWY_FLATTEN void Maxima::note(const Basin& basin, const Water& water, double t, int first,
                              int count)
{
    const V dry = all(basin.planet.dryDepth);
    for (Contiguous cells{first}; cells.first < first + count; cells.first += lanes)
    {
        const auto raise = [&](Array& greatest, V value)
        { cells.write(hn::Max(cells.read(greatest.data()), value), greatest.data()); };
        const V h = cells.read(water.depth.data());
        const V level = h + cells.read(basin.bottom.data());
        const V3 velocity = velocityOf(water, cells, dry);

        // Ground that no water has covered shows its own height, wherever an earthquake moves that.
        const V highest = cells.read(surface.data());
        const V wetHighest = hn::IfThenElse(h > dry, hn::Max(highest, level), highest);
        cells.write(hn::IfThenElse(cells.read(depth.data()) > dry, wetHighest, level),
                    surface.data());
        raise(depth, h);
        raise(speed, dot(velocity, velocity));

        const V when = cells.read(arrival.data());
        const Mask waiting = hn::And(when == all(never), h > dry);
        if (!any(waiting)) continue;
        const Mask moved = hn::Abs(level - cells.read(firstSurface.data())) > all(threshold);
        cells.write(hn::IfThenElse(hn::And(waiting, moved), all(t), when), arrival.data());
    }
}

} // namespace sphereNumerics::shallowWater
