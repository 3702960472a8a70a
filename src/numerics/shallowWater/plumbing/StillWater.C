// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/plumbing/StillWater.H"
#include "numerics/shallowWater/plumbing/totals.H"

namespace sphereNumerics::shallowWater
{

StillWater::StillWater(const Basin& basin, const Water& water)
    : basin_(basin), activity_(basin.mesh), shares_(basin.mesh.cellRuns().size()),
      firstHead_(basin.head)
{
    if (basin.head.empty() && basin.windStress[0].empty() && basin.viscousForce[0].empty()) return;
    const OrderedMesh& mesh = basin.mesh.ordered();
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        bool wet = water.depth[cell] > 0;
        for (int k = 0; k < mesh.nSides(cell); ++k)
            wet = wet || mesh.neighbour(cell, k) < 0 || water.depth[mesh.neighbour(cell, k)] > 0;
        if (wet) unforced_.push_back(cell);
    }
}

void StillWater::wakeForcedCells()
{
    const auto pushes = [](const CellForce& force, int cell)
    { return !force[0].empty() && (force[0][cell] != 0 || force[1][cell] != 0); };
    const auto woken = [&](int cell)
    {
        const bool forced = (!firstHead_.empty() && basin_.head[cell] != firstHead_[cell])
                            || pushes(basin_.windStress, cell) || pushes(basin_.viscousForce, cell);
        if (forced) activity_.wake(cell);
        return forced;
    };
    const OrderedMesh& mesh = basin_.mesh.ordered();
    for (std::size_t i = 0; i < basin_.rim.size(); ++i)
    {
        if (basin_.rim[i].driven()) activity_.wake(mesh.edge(mesh.rim()[i]).left);
    }
    unforced_.erase(std::remove_if(unforced_.begin(), unforced_.end(), woken), unforced_.end());
}

//- Neither side moves, and their surfaces are level or else below the higher bottom
bool StillWater::calm(const Water& water, const OrderedMesh::Edge& sides, int placeOnRim) const
{
    const int right = sides.right < 0 ? sides.left : sides.right;
    for (const Array& m : water.momentum)
    {
        if (m[sides.left] != 0 || m[right] != 0) return false;
    }
    const Array& bottom = basin_.effectiveBottom();
    const double surface = water.depth[sides.left] + bottom[sides.left];
    double other = water.depth[right] + bottom[right];
    if (sides.onRim())
    {
        const BoundaryEdge& outside = basin_.rim[placeOnRim];
        if (!outside.wall && length(outside.momentum) > 0) return false;
        if (!outside.wall)
            other = outside.stillLevel(basin_.bottom[sides.left]) + basin_.headAt(sides.left);
    }
    return surface == other
           || std::max(surface, other) <= std::max(bottom[sides.left], bottom[right]);
}

WaterReport StillWater::advance(WaterStepper& stepper, WaterStep step)
{
    const PackedMesh& mesh = basin_.mesh;
    if (!active().everywhere()) wakeForcedCells();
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
