// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/plumbing/StillWater.H"
#include "numerics/shallowWater/plumbing/totals.H"

namespace sphereNumerics::shallowWater
{

StillWater::StillWater(const Basin& basin)
    : basin_(basin), activity_(basin.mesh), shares_(basin.mesh.cellRuns().size())
{
}

//- Neither side moves, and their surfaces are level or else below the higher bottom
bool StillWater::calm(const Water& water, const OrderedMesh::Edge& sides, int placeOnRim) const
{
    const int right = sides.right < 0 ? sides.left : sides.right;
    for (const Array& m : water.momentum)
    {
        if (m[sides.left] != 0 || m[right] != 0) return false;
    }
    const double surface = water.depth[sides.left] + basin_.bottom[sides.left];
    double other = water.depth[right] + basin_.bottom[right];
    if (sides.onRim())
    {
        const BoundaryEdge& outside = basin_.rim[placeOnRim];
        if (!outside.wall && length(outside.momentum) > 0) return false;
        if (!outside.wall) other = outside.surface;
    }
    return surface == other
           || std::max(surface, other) <= std::max(basin_.bottom[sides.left], basin_.bottom[right]);
}

WaterReport StillWater::advance(WaterStepper& stepper, WaterStep step)
{
    const PackedMesh& mesh = basin_.mesh;
    activity_.spread([&](const OrderedMesh::Edge& edge, int place)
                     { return calm(step.start, edge, place); });
    if (active().everywhere()) return stepper.advance(step);
    if (rates_.empty())
    {
        rates_.resize(mesh.nCells());
        stepper.findRates(step.start, rates_);
        step.result = step.start;
    }
    step.cells = active();
    WaterReport report = stepper.advance(step);

    auto share = shares_.begin();
    for (const Run& run : mesh.cellRuns())
    {
        int nCells = 0;
        active().forCells(
            run.first, run.count, PacketSet::update,
            [&](int /*first*/, int count) { nCells += count; }, false);
        if (nCells != share->nCells)
        {
            *share = {nCells, {}, 0};
            const auto add = [&](int first, int count)
            {
                measure(basin_, step.start, mesh.partOf(run, first, count), share->totals);
                share->rate = std::max(
                    share->rate, *std::max_element(&rates_[first], &rates_[first] + count) / 2);
            };
            active().forCells(run.first, run.count, PacketSet::update, add, false);
        }
        report.totals.include(share->totals);
        report.rate = std::max(report.rate, (share++)->rate);
    }
    return report;
}

} // namespace sphereNumerics::shallowWater
