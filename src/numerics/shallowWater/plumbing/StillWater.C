// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/plumbing/StillWater.H"
#include "numerics/shallowWater/plumbing/totals.H"

namespace sphereNumerics::shallowWater
{

UnforcedCells::UnforcedCells(const Basin& basin, const Water& water)
    : basin_(basin), firstHead_(basin.head)
{
    if (basin.head.empty() && basin.windStress[0].empty() && basin.viscousForce[0].empty()) return;
    const OrderedMesh& mesh = basin.mesh.ordered();
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        bool wet = water.depth[cell] > 0;
        for (int k = 0; k < mesh.nSides(cell); ++k)
            wet = wet || mesh.neighbour(cell, k) < 0 || water.depth[mesh.neighbour(cell, k)] > 0;
        if (wet) cells_.push_back(cell);
    }
}

std::vector<int> UnforcedCells::takeForced()
{
    const auto pushes = [](const CellForce& force, int cell)
    { return !force[0].empty() && (force[0][cell] != 0 || force[1][cell] != 0); };
    std::vector<int> taken;
    const auto take = [&](int cell)
    {
        const bool forced = (!firstHead_.empty() && basin_.head[cell] != firstHead_[cell])
                            || pushes(basin_.windStress, cell) || pushes(basin_.viscousForce, cell);
        if (forced) taken.push_back(cell);
        return forced;
    };
    cells_.erase(std::remove_if(cells_.begin(), cells_.end(), take), cells_.end());
    return taken;
}

void wakeDrivenRim(const Basin& basin, Activity& activity)
{
    const OrderedMesh& mesh = basin.mesh.ordered();
    for (std::size_t i = 0; i < basin.rim.size(); ++i)
    {
        if (basin.rim[i].driven()) activity.wake(mesh.edge(mesh.rim()[i]).left);
    }
}

bool isCalm(const Basin& basin, const Water& water, const OrderedMesh::Edge& sides, int placeOnRim)
{
    const int right = sides.right < 0 ? sides.left : sides.right;
    for (const Array& m : water.momentum)
    {
        if (m[sides.left] != 0 || m[right] != 0) return false;
    }
    const Array& bottom = basin.effectiveBottom();
    const double surface = water.depth[sides.left] + bottom[sides.left];
    double other = water.depth[right] + bottom[right];
    if (sides.onRim())
    {
        const BoundaryEdge& outside = basin.rim[placeOnRim];
        if (!outside.wall && length(outside.momentum) > 0) return false;
        if (!outside.wall)
            other = outside.stillLevel(basin.bottom[sides.left]) + basin.headAt(sides.left);
    }
    return surface == other
           || std::max(surface, other) <= std::max(bottom[sides.left], bottom[right]);
}

StillWater::StillWater(const Basin& basin, const Water& water)
    : basin_(basin), activity_(basin.mesh), shares_(basin.mesh.cellRuns().size()),
      unforced_(basin, water)
{
}

WaterReport StillWater::advance(WaterStepper& stepper, WaterStep step)
{
    const PackedMesh& mesh = basin_.mesh;
    if (active().everywhere()) return stepper.advance(step);
    for (const int cell : unforced_.takeForced())
        activity_.wake(cell);
    wakeDrivenRim(basin_, activity_);
    activity_.spread([&](const OrderedMesh::Edge& edge, int place)
                     { return isCalm(basin_, step.start, edge, place); });
    if (active().everywhere()) return stepper.advance(step);
    if (rates_.empty())
    {
        rates_ = stepper.findRates(mesh, step.start);
        step.result = step.start;
    }
    step.scope = active();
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
                share->rate = std::max(share->rate,
                                       *std::max_element(&rates_[first], &rates_[first] + count));
            };
            active().forCells(run.first, run.count, PacketSet::update, add, false);
        }
        report.totals.include(share->totals);
        report.rate = std::max(report.rate, (share++)->rate);
    }
    return report;
}

} // namespace sphereNumerics::shallowWater
