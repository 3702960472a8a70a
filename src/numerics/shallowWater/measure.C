// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/highwayTargets.H"
#include "numerics/shallowWater/measure.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/shallowWater/measure.C"
#include <hwy/foreach_target.h>

#include "numerics/reconstruction/Slope-inl.H"
#include "numerics/shallowWater/vectors3-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

HWY_FLATTEN void measureRun(const Basin& basin, const Water& water, const Run& run, Totals& totals)
{
    const V dry = all(basin.planet.dryDepth);
    const Fused g = fused(basin.planet.gravity);
    const V none = all(Interval().high);
    V negatedDepth = none;
    V depths = none;
    V negatedSurface = none;
    V surfaces = none;
    V squaredSpeeds = all(0);
    V mass = all(0);
    V energy = all(0);
    V potential = all(0);
    V kinetic = all(0);
    const V restLevel = all(basin.restLevel);
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self().whole;
        const V area = cells.ownedArea();
        const Mask owned = cells.owned();
        const V depth = self.read(water.depth.data());
        const V bottom = self.read(basin.bottom.data());
        const V3 velocity = velocityOf(water, self, dry);
        const V squared = dot(velocity, velocity);
        const V head = g * (bottom + fused(0.5) * depth) + all(0.5) * squared;
        mass = mass + hn::IfThenElseZero(owned, area * depth);
        energy = energy + hn::IfThenElseZero(owned, area * depth * head);

        // Products of the rise above rest keep a small wave's digits in a deep sea.
        const V rise = depth - positivePart(restLevel - bottom);
        const V land = positivePart(bottom - restLevel);
        potential = potential + hn::IfThenElseZero(owned, area * rise * (rise + fused(2) * land));
        kinetic = kinetic + hn::IfThenElseZero(owned, area * depth * squared);

        const Mask wet = hn::And(owned, depth > dry);
        negatedDepth = hn::Max(negatedDepth, hn::IfThenElse(owned, hn::Neg(depth), none));
        depths = hn::Max(depths, hn::IfThenElse(owned, depth, none));
        negatedSurface =
            hn::Max(negatedSurface, hn::IfThenElse(wet, hn::Neg(depth + bottom), none));
        surfaces = hn::Max(surfaces, hn::IfThenElse(wet, depth + bottom, none));
        squaredSpeeds = hn::Max(squaredSpeeds, hn::IfThenElseZero(owned, squared));
    };
    forEachCell(basin.mesh, run, body);

    const auto widen = [](Interval& range, V negatedLows, V highs) HWY_ATTR
    {
        range = {std::min(range.low, -greatestOf(negatedLows)),
                 std::max(range.high, greatestOf(highs))};
    };
    totals.mass += sumOf(mass);
    totals.energy += sumOf(energy);
    totals.kineticEnergy += sumOf(kinetic) / 2;
    totals.waveEnergy += (sumOf(kinetic) + basin.planet.gravity * sumOf(potential)) / 2;
    widen(totals.depth, negatedDepth, depths);
    widen(totals.surface, negatedSurface, surfaces);
    totals.greatestSpeed = std::max(totals.greatestSpeed, std::sqrt(greatestOf(squaredSpeeds)));
}

HWY_FLATTEN bool markShallows(const Basin& basin, const Water& water, Array& shallow)
{
    V greatest = all(0);
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self().whole;
        const Slope bottom = slopeOfField(cells, basin.bottom.data());
        const Slope surface = slopeOf(
            cells, [&](const auto& at) HWY_ATTR
            { return at.whole.read(water.depth.data()) + at.whole.read(basin.bottom.data()); });
        const V rough = hn::Min(bottom.highest - bottom.lowest, surface.highest - surface.lowest)
                        + all(100 * basin.planet.dryDepth);
        const V value = ramp(rough + rough - self.read(water.depth.data()), rough);
        self.write(value, shallow.data());
        greatest = hn::Max(greatest, hn::IfThenElseZero(cells.inverseArea() > all(0), value));
    };
    for (const Run& run : basin.mesh.cellRuns())
        forEachCell(basin.mesh, run, body);
    return greatestOf(greatest) > 0;
}

HWY_FLATTEN void takeCurl(const Basin& basin, const Water& water, Array& vorticity)
{
    const V dry = all(basin.planet.dryDepth);
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self().whole;
        const auto slopeAlong = [&](int row) HWY_ATTR
        {
            const V3 axis = RecordRows(basin.axes, self).vector(row);
            return slopeOf(cells, [&](const auto& at) HWY_ATTR
                           { return dot(velocityOf(water, at.whole, dry), axis); });
        };
        self.write((slopeAlong(CellAxes::north).x - slopeAlong(CellAxes::east).y)
                       * all(1 / basin.planet.radius),
                   vorticity.data());
    };
    for (const Run& run : basin.mesh.cellRuns())
        forEachCell(basin.mesh, run, body);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(measureRun);
HWY_EXPORT(markShallows);
HWY_EXPORT(takeCurl);

void shallowWater::measure(const Basin& basin, const Water& water, const Run& run, Totals& totals)
{
    HWY_DYNAMIC_DISPATCH(measureRun)(basin, water, run, totals);
}

bool shallowWater::findShallows(const Basin& basin, const Water& water, Array& shallow)
{
    return HWY_DYNAMIC_DISPATCH(markShallows)(basin, water, shallow);
}

void shallowWater::findVorticity(const Basin& basin, const Water& water, Array& vorticity)
{
    HWY_DYNAMIC_DISPATCH(takeCurl)(basin, water, vorticity);
}

} // namespace sphereNumerics
#endif
