// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/sweep/traversal.H"
#include "numerics/sweep/runs-inl.H"

namespace sphereNumerics
{
namespace
{

using Stage = PackedMesh::Stage;

HWY_FLATTEN void noteRates(const PackedMesh& mesh, const ClassSweep sweep, const double* speeds,
                           const Run& run)
{
    const V members = all(sweep.cells->nSubsteps);
    const double* const substeps = sweep.cells->substepsOfCells;
    const auto body = [&](const auto& cells)
    {
        V sum = all(0);
        SPHERE_FOR_SIDES(k, cells)
        sum = sum + fused(hn::Abs(cells.outward(k))) * cells.edge(k).window.read(speeds);
        const auto self = cells.self().whole;
        const V before = self.read(sweep.rates);
        const V rate = all(0.5) * (cells.inverseArea() * sum);
        self.write(hn::IfThenElse(hn::And(cells.owned(), self.read(substeps) == members),
                                  sweep.afresh ? rate : hn::Max(before, rate), before),
                   sweep.rates);
    };
    forEachCell(mesh, run, body);
}

class Traversal
{
    const PackedMesh& mesh_;
    Pass& pass_;
    Boundary& boundary_;
    const std::optional<ClassSweep>& sweep_;
    std::size_t nextLink_ = 0;

    void recordClass(const Run& cells)
    {
        noteRates(mesh_, *sweep_, pass_.waveSpeeds(), cells);
        const std::vector<ClassLink>& links = sweep_->cells->links;
        for (; nextLink_ < links.size() && links[nextLink_].cell < cells.first + cells.count;
             ++nextLink_)
        {
            const ClassLink& at = links[nextLink_];
            if (at.cell < cells.first) continue;
            pass_.addCrossing(at, sweep_->cells->has(at.cell) ? sweep_->dt : -sweep_->dt,
                              sweep_->mismatch + at.place * sweep_->stride);
        }
    }

public:
    Traversal(const PackedMesh& mesh, Pass& pass, Boundary& boundary, const Scope& scope)
        : mesh_(mesh), pass_(pass), boundary_(boundary), sweep_(scope.ofClass)
    {
    }

    void doStage(Stage stage, const Run& run)
    {
        switch (stage)
        {
        case Stage::prepare: return pass_.prepare(run.first, run.first + run.count);
        case Stage::reconstruct: pass_.reconstruct(run); break;
        case Stage::solve: pass_.solve(run); break;
        case Stage::collect: return pass_.collect(run);
        case Stage::update: pass_.update(run); break;
        }
        if (stage == Stage::update && sweep_) recordClass(run);
        for (const OnRim& at : mesh_.rimOf(run))
        {
            if (stage == Stage::reconstruct) boundary_.putOuterState(at);
            if (stage == Stage::solve) boundary_.constrainFlux(at);
            if (stage == Stage::update && at.owned && (!sweep_ || sweep_->cells->has(at.cell)))
                boundary_.countOutflow(at);
        }
    }
};

} // namespace

void traverse(const PackedMesh& mesh, Pass& pass, Boundary& boundary, const Scope& scope)
{
    Traversal traversal(mesh, pass, boundary, scope);
    for (const PackedMesh::Task& task :
         scope.ofClass ? scope.ofClass->cells->schedule : mesh.schedule())
        scope.active.get().forParts(mesh, task,
                                    [&](const Run& run) { traversal.doStage(task.stage, run); });
}

} // namespace sphereNumerics
