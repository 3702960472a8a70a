// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/sweep/traversal.H"

namespace sphereNumerics
{

namespace
{

using Stage = PackedMesh::Stage;

void doStage(Pass& pass, Stage stage, const Run& run)
{
    switch (stage)
    {
    case Stage::reconstruct: pass.reconstruct(run); break;
    case Stage::solve: pass.solve(run); break;
    case Stage::collect: pass.collect(run); break;
    case Stage::update: pass.update(run); break;
    }
}

void doActiveParts(const PackedMesh& mesh, Pass& pass, const PackedMesh::Task& task,
                   const Activity& activity)
{
    const Run& run = task.run;
    const auto visit = [&](int first, int count)
    { doStage(pass, task.stage, mesh.partOf(run, first, count)); };
    switch (task.stage)
    {
    case Stage::reconstruct:
        return activity.forCells(run.first, run.count, Activity::reconstruct, visit);
    case Stage::solve: return activity.forEdges(run.first, run.count, visit);
    case Stage::collect: return activity.forCells(run.first, run.count, Activity::collect, visit);
    case Stage::update: return activity.forCells(run.first, run.count, Activity::update, visit);
    }
}

} // namespace

void traverse(const PackedMesh& mesh, Pass& pass, const Activity* activity)
{
    const auto prepare = [&](int first, int count) { pass.prepare(first, first + count); };
    int prepared = 0;
    for (const PackedMesh::Task& task : mesh.schedule())
    {
        if (const int count = task.endOfCells - prepared; count > 0)
        {
            activity ? activity->forCells(prepared, count, Activity::prepare, prepare)
                     : prepare(prepared, count);
            prepared = task.endOfCells;
        }
        activity ? doActiveParts(mesh, pass, task, *activity) : doStage(pass, task.stage, task.run);
    }
}

} // namespace sphereNumerics
