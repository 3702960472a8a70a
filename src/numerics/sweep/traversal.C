// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/sweep/traversal.H"

namespace sphereNumerics
{
namespace
{

using Stage = PackedMesh::Stage;

void doStage(const PackedMesh& mesh, Pass& pass, Boundary& boundary, Stage stage, const Run& run)
{
    switch (stage)
    {
    case Stage::reconstruct: pass.reconstruct(run); break;
    case Stage::solve: pass.solve(run); break;
    case Stage::collect: return pass.collect(run);
    case Stage::update: pass.update(run); break;
    }
    for (const OnRim& at : mesh.rimOf(run))
    {
        if (stage == Stage::reconstruct) boundary.putOuterState(at);
        if (stage == Stage::solve) boundary.constrainFlux(at);
        if (stage == Stage::update && at.owned) boundary.countOutflow(at);
    }
}

} // namespace

void traverse(const PackedMesh& mesh, Pass& pass, Boundary& boundary, const PacketSet& cells)
{
    int prepared = 0;
    for (const auto& task : mesh.schedule())
    {
        if (task.endOfCells > prepared)
        {
            cells.forCells(prepared, task.endOfCells - prepared, PacketSet::prepare,
                           [&](int first, int count) { pass.prepare(first, first + count); });
            prepared = task.endOfCells;
        }
        const Run& run = task.run;
        const auto visit = [&](int first, int count)
        {
            doStage(mesh, pass, boundary, task.stage,
                    count == run.count ? run : mesh.partOf(run, first, count));
        };
        const auto reach = task.stage == Stage::update    ? PacketSet::update
                           : task.stage == Stage::collect ? PacketSet::collect
                                                          : PacketSet::reconstruct;
        task.stage == Stage::solve ? cells.forEdges(run.first, run.count, visit)
                                   : cells.forCells(run.first, run.count, reach, visit);
    }
}

} // namespace sphereNumerics
