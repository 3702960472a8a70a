// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/plumbing/totals.H"
#include "numerics/core/Error.H"
#include "numerics/shallowWater/plumbing/velocity-inl.H"

namespace sphereNumerics::shallowWater
{

HWY_FLATTEN void measure(const Basin& basin, const Water& water, const Run& run, Totals& totals)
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
    const auto body = [&](const auto& cells)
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

    const auto widen = [](Interval& range, V negatedLows, V highs)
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

WaterReport overAllRanks(const Ranks& ranks, const WaterReport& report, double t)
{
    const Totals& own = report.totals;
    std::vector<double> sums{static_cast<double>(own.mass),
                             static_cast<double>(own.energy),
                             static_cast<double>(own.waveEnergy),
                             static_cast<double>(own.kineticEnergy),
                             report.rim.outflow,
                             report.rim.energyInflow};
    std::vector<double> extremes{-own.depth.low, own.depth.high, -own.surface.low, own.surface.high,
                                 own.greatestSpeed};
    ranks.sum(sums);
    ranks.maximise(extremes);
    Totals all{sums[0],
               sums[1],
               sums[2],
               sums[3],
               {-extremes[0], extremes[1]},
               {-extremes[2], extremes[3]},
               extremes[4]};
    if (all.surface.low > all.surface.high) all.surface = {0, 0};
    if (!std::isfinite(all.energy))
        throw Error(text("The solution is not finite at t = ", t,
                         ". Use a limited scheme, or lower maxCo."));
    return {report.rate, all, {sums[4], sums[5]}};
}

Totals measureAll(const Basin& basin, const Water& water, double t)
{
    WaterReport own;
    for (const Run& run : basin.mesh.cellRuns())
        measure(basin, water, run, own.totals);
    return overAllRanks(basin.mesh.ranks(), own, t).totals;
}

} // namespace sphereNumerics::shallowWater
