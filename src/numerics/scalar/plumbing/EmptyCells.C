// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/plumbing/EmptyCells.H"
#include "numerics/scalar/plumbing/Tally-inl.H"

namespace sphereNumerics
{

//- A source or another rank may have put some of the tracer in a resting cell
HWY_FLATTEN void watchArrivals(const PackedMesh& mesh, const double* u, Activity& activity)
{
    const int nCells = mesh.ordered().nCells();
    const auto search = [&](int first, int count)
    {
        for (int i = first; i < first + count; i += lanes)
        {
            if (hn::AllTrue(Tag(), load(u + i) == all(0))) continue;
            for (int cell = i; cell < std::min(i + lanes, nCells); ++cell)
                activity.watch(cell);
        }
    };
    activity.cells().forCells(0, mesh.nCells(), PacketSet::update, search, false);
}

//- All that a step does in the resting cells: the wind there limits it too
HWY_FLATTEN StepReport stepEmptyCells(const PackedMesh& mesh, const PacketSet& active,
                                      const double* velocities, double* next)
{
    Tally tally;
    const auto body = [&](const auto& cells)
    {
        V speeds = all(0);
        SPHERE_FOR_SIDES(k, cells)
        {
            speeds =
                speeds
                + fused(hn::Abs(cells.outward(k))) * hn::Abs(cells.edge(k).whole.read(velocities));
        }
        cells.self().whole.write(all(0), next);
        tally.noteGodunov(cells, speeds, all(0));
        tally.noteResult(cells, all(0));
    };
    for (const Run& run : mesh.cellRuns())
    {
        const auto visit = [&](int first, int count)
        { forEachCell(mesh, mesh.partOf(run, first, count), body); };
        active.forCells(run.first, run.count, PacketSet::update, visit, false);
    }
    return tally.report();
}

StepReport EmptyCells::advance(Stepper& stepper, EdgeFlux& flux, Step step)
{
    if (active().everywhere()) return stepper.advance(flux, step);

    const OrderedMesh& ordered = mesh_.ordered();
    watchArrivals(mesh_, step.u, activity_);
    for (int i = 0; i < static_cast<int>(ordered.rim().size()); ++i)
    {
        if (step.rim.solution(i).enters) activity_.watch(ordered.edge(ordered.rim()[i]).left);
    }
    activity_.spread(
        [&](const OrderedMesh::Edge& edge, int place)
        {
            return step.u[edge.left] == 0 && (edge.right < 0 || step.u[edge.right] == 0)
                   && (place < 0 || !step.rim.solution(place).enters);
        });
    if (active().everywhere()) return stepper.advance(flux, step);

    step.cells = active();
    StepReport report = stepper.advance(flux, step);
    const StepReport empty =
        stepEmptyCells(mesh_, active(), flux.over(step.from, step.to).row(0), step.next);
    report.rate = std::max(report.rate, empty.rate);
    if (empty.range.low <= empty.range.high) report.range.include(0.0);
    return report;
}

} // namespace sphereNumerics
