// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/diagnostics/Maxima.H"
#include "numerics/shallowWater/plumbing/velocity-inl.H"

namespace sphereNumerics::shallowWater
{

//- `chosen(cells, a, b)` gives a for the cells that count, and b for the rest
template<class Chosen>
HWY_INLINE void noteMaxima(Maxima& maxima, const Basin& basin, const Water& water, double t,
                           int first, int count, const Chosen& chosen)
{
    Array& surface = maxima.surface;
    Array& arrival = maxima.arrival;
    const V dry = all(basin.planet.dryDepth);
    for (Contiguous cells{first}; cells.first < first + count; cells.first += lanes)
    {
        const auto put = [&](Array& values, V value)
        { cells.write(chosen(cells, value, cells.read(values.data())), values.data()); };
        const auto raise = [&](Array& greatest, V value)
        { put(greatest, hn::Max(cells.read(greatest.data()), value)); };
        const V h = cells.read(water.depth.data());
        const V level = h + cells.read(basin.bottom.data());
        const V3 velocity = velocityOf(water, cells, dry);

        // Ground that no water has covered shows its own height, wherever an earthquake moves that.
        const V highest = cells.read(surface.data());
        const V wetHighest = hn::IfThenElse(h > dry, hn::Max(highest, level), highest);
        put(surface, hn::IfThenElse(cells.read(maxima.depth.data()) > dry, wetHighest, level));
        raise(maxima.depth, h);
        raise(maxima.speed, dot(velocity, velocity));

        const V when = cells.read(arrival.data());
        const Mask waiting = hn::And(when == all(Maxima::never), h > dry);
        if (!any(waiting)) continue;
        const Mask moved =
            hn::Abs(level - cells.read(maxima.firstSurface.data())) > all(maxima.threshold);
        put(arrival, hn::IfThenElse(hn::And(waiting, moved), all(t), when));
    }
}

HWY_FLATTEN void Maxima::note(const Basin& basin, const Water& water, double t, int first,
                              int count)
{
    noteMaxima(*this, basin, water, t, first, count,
               [](const Contiguous& /*cells*/, V value, V /*before*/) { return value; });
}

HWY_FLATTEN void Maxima::note(const Basin& basin, const Water& water, double t, const Run& run,
                              const StepClass& members)
{
    const auto chosen = [&](const Contiguous& cells, V value, V before)
    {
        return hn::IfThenElse(cells.read(members.substepsOfCells) == all(members.nSubsteps), value,
                              before);
    };
    noteMaxima(*this, basin, water, t, run.first, run.count, chosen);
}

} // namespace sphereNumerics::shallowWater
