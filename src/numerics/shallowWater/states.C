// SPDX-License-Identifier: GPL-3.0-or-later
// From cell averages to the states at the edges.
#include "numerics/core/highwayTargets.H"
#include "numerics/shallowWater/kernels.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/shallowWater/states.C"
#include <hwy/foreach_target.h>

#include "numerics/reconstruction/linear-inl.H"
#include "numerics/shallowWater/vectors3-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

using namespace shallowWater;

HWY_FLATTEN void prepareCells(const WaterSweep& step, const WaterWindows& windows, int first,
                              int end)
{
    const WaterWindows w = windows;
    const Planet planet = step.basin.planet;
    const V dry = all(planet.dryDepth);
    const int window = step.basin.layout.cellWindow();
    const double* const bottom = step.basin.bottom.data();
    const double* const depths = step.state.depth.data();
    const ConstRows3 momenta = rowsOf(step.state.momentum);
    const auto invariant = [&](V depth, const V3& velocity) HWY_ATTR
    { return hn::Sqrt(dot(velocity, velocity)) + hn::Sqrt(all(4 * planet.gravity) * depth); };

    for (int cell = first; cell < end; cell += lanes)
    {
        const auto [whole, here] = linkTo(cell, window);
        const V depth = whole.read(depths);
        const V3 m = read(whole, momenta);
        const V3 velocity = times(perDepth(depth, dry), m);
        here.write(depth + whole.read(bottom), w.surface);
        write(here, velocity, w.velocity);
        if (!step.stage)
        {
            here.write(invariant(depth, velocity), w.invariant);
            continue;
        }
        const V3 up = RecordRows(step.basin.metric.axes, whole).vector(Metric::up);
        here.write(dot(up, cross(all(2 * planet.rotation), m))
                       - dot(m, velocity) * all(1 / planet.radius),
                   w.constraint);
        if (step.stage->last)
            here.write(
                invariant(whole.read(step.start.depth.data()), velocityOf(step.start, whole, dry)),
                w.invariant);
    }
}

//- value(link) gives that of some cells
template<class Cells, class Value>
HWY_INLINE Slope slopeOf(const Cells& cells, const Value& value)
{
    return {cells, value(cells.self()), [&](int k) HWY_ATTR { return value(cells.neighbour(k)); }};
}

HWY_FLATTEN void reconstructLinear(const WaterSweep& step, const WaterWindows& windows,
                                   const Layout::Run& run)
{
    const WaterWindows w = windows;
    const Planet planet = step.basin.planet;
    const double* const depths = step.state.depth.data();
    const double* const bottoms = step.basin.bottom.data();
    const Limiter limiter = step.limiter.value_or(Limiter::none);
    const V order = all(step.limiter ? 1 : 0);
    const V dry = all(planet.dryDepth);

    // A whole step's states are advanced to its middle.
    const double ahead = step.stage ? 0 : step.dt / 2;
    const V travel = all(ahead / planet.radius);
    const V3 spin = all(2 * ahead * planet.rotation);

    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self();
        const RecordRows axes(step.basin.metric.axes, self.whole);
        const V3 east = axes.vector(Metric::east);
        const V3 north = axes.vector(Metric::north);
        const V depth = self.whole.read(depths);
        cells.prefetchRecords();
        axes.prefetch();

        const auto limited = [&](const auto& value) HWY_ATTR
        {
            Slope slope = slopeOf(cells, value);
            if (any(slope.lowest < slope.highest))
                slope.scale(slope.factor(cells, limiter, all(1)));
            return slope;
        };
        Slope surface = limited([&](const auto& at) HWY_ATTR { return at.window.read(w.surface); });
        Slope bottom = limited([&](const auto& at) HWY_ATTR { return at.whole.read(bottoms); });
        Slope u = limited([&](const auto& at) HWY_ATTR
                          { return dot(read(at.window, w.velocity), east); });
        Slope v = limited([&](const auto& at) HWY_ATTR
                          { return dot(read(at.window, w.velocity), north); });

        // A neighbour's surface is a water level only if the two columns overlap. Slopes fade out as
        // the overlap falls below the bottom's rise; else a film on a rough bottom would be pushed
        // for ever against a step that it cannot pass.
        V overlap = depth;
        V drop = all(0);
        SPHERE_FOR_SIDES(k, cells)
        {
            const auto other = cells.neighbour(k);
            overlap = hn::Min(overlap, hn::Min(surface.centre, other.window.read(w.surface))
                                           - hn::Max(bottom.centre, other.whole.read(bottoms)));
            drop = hn::Max(drop, bottom.rise(cells, k) - surface.rise(cells, k));
        }
        const V wet = order
                      * fraction(hn::Max(overlap - dry, all(0)),
                                 hn::MulAdd(all(0.25), bottom.highest - bottom.lowest, dry));
        const V kept = wet * fraction(hn::Max(depth, all(0)), hn::Max(drop, dry));
        surface.scale(kept);
        bottom.scale(kept);
        u.scale(kept);
        v.scale(kept);

        // The equations in these variables give the change in time.
        const V turn = wet * dot(spin, axes.vector(Metric::up));
        const V g = all(planet.gravity);
        const auto along = [&](const Slope& s) HWY_ATTR
        { return hn::MulAdd(u.centre, s.x, v.centre * s.y); };
        const V level = hn::NegMulAdd(
            travel, hn::MulAdd(depth, u.x + v.y, along(surface) - along(bottom)), surface.centre);
        const V uAhead = hn::MulAdd(
            turn, v.centre, hn::NegMulAdd(travel, hn::MulAdd(g, surface.x, along(u)), u.centre));
        const V vAhead = hn::NegMulAdd(
            turn, u.centre, hn::NegMulAdd(travel, hn::MulAdd(g, surface.y, along(v)), v.centre));

        self.window.write(level, w.level);
        SPHERE_FOR_SIDES(k, cells)
        {
            const auto side = cells.state(k);
            const V height = level + surface.rise(cells, k);
            const V ground = bottom.centre + bottom.rise(cells, k);
            write(side,
                  mulAdd(uAhead + u.rise(cells, k), east, times(vAhead + v.rise(cells, k), north)),
                  w.sideVelocity);
            side.write(height, w.sideSurface);
            side.write(ground, w.sideBottom);
        }
    };
    forEachCell(step.basin.layout, run, body);
}

HWY_FLATTEN bool findShallows(const Basin& basin, const Water& water, Array& shallow)
{
    V greatest = all(0);
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self().whole;
        const Slope bottom = slopeOf(cells, [&](const auto& at) HWY_ATTR
                                     { return at.whole.read(basin.bottom.data()); });
        const V rough = bottom.highest - bottom.lowest + all(100 * basin.planet.dryDepth);
        const V value = ramp(rough + rough - self.read(water.depth.data()), rough);
        self.write(value, shallow.data());
        greatest =
            hn::Max(greatest, hn::IfThenElseZero(cells(Layout::inverseArea) > all(0), value));
    };
    for (const Layout::Run& run : basin.layout.cellRuns())
        forEachCell(basin.layout, run, body);
    return greatestOf(greatest) > 0;
}

HWY_FLATTEN void findVorticity(const Basin& basin, const Water& water, Array& vorticity)
{
    const V dry = all(basin.planet.dryDepth);
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self().whole;
        const auto slopeAlong = [&](int row) HWY_ATTR
        {
            const V3 axis = RecordRows(basin.metric.axes, self).vector(row);
            return slopeOf(cells, [&](const auto& at) HWY_ATTR
                           { return dot(velocityOf(water, at.whole, dry), axis); });
        };
        self.write((slopeAlong(Metric::north).x - slopeAlong(Metric::east).y)
                       * all(1 / basin.planet.radius),
                   vorticity.data());
    };
    for (const Layout::Run& run : basin.layout.cellRuns())
        forEachCell(basin.layout, run, body);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(prepareCells);
HWY_EXPORT(reconstructLinear);
HWY_EXPORT(findShallows);
HWY_EXPORT(findVorticity);

void shallowWater::prepareCells(const WaterSweep& step, const WaterWindows& windows, int first,
                                int end)
{
    HWY_DYNAMIC_DISPATCH(prepareCells)(step, windows, first, end);
}

void shallowWater::reconstructLinear(const WaterSweep& step, const WaterWindows& windows,
                                     const Layout::Run& run)
{
    HWY_DYNAMIC_DISPATCH(reconstructLinear)(step, windows, run);
}

bool shallowWater::findShallows(const Basin& basin, const Water& water, Array& shallow)
{
    return HWY_DYNAMIC_DISPATCH(findShallows)(basin, water, shallow);
}

void shallowWater::findVorticity(const Basin& basin, const Water& water, Array& vorticity)
{
    HWY_DYNAMIC_DISPATCH(findVorticity)(basin, water, vorticity);
}

} // namespace sphereNumerics
#endif
