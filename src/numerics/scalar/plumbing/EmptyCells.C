// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/plumbing/EmptyCells.H"
#include "numerics/scalar/plumbing/Tally-inl.H"

namespace sphereNumerics
{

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

void spreadTracer(const OrderedMesh& mesh, const double* u, const ScalarBoundary& rim,
                  Activity& activity)
{
    for (int i = 0; rim.hasValues() && i < static_cast<int>(mesh.rim().size()); ++i)
    {
        if (rim.solution(i).enters) activity.watch(mesh.edge(mesh.rim()[i]).left);
    }
    activity.spread(
        [&](const OrderedMesh::Edge& edge, int place)
        {
            return u[edge.left] == 0 && (edge.right < 0 || u[edge.right] == 0)
                   && (place < 0 || !rim.solution(place).enters);
        });
}

//- Twice their Courant number over the step, times their area
template<class Cells>
HWY_INLINE V sumOfSpeeds(const Cells& cells, const double* velocities)
{
    V speeds = all(0);
    SPHERE_FOR_SIDES(k, cells)
    speeds =
        speeds + fused(hn::Abs(cells.outward(k))) * hn::Abs(cells.edge(k).whole.read(velocities));
    return speeds;
}

HWY_FLATTEN void raiseToLinearRates(const PackedMesh& mesh, const double* velocities, double* rates)
{
    const auto body = [&](const auto& cells)
    {
        const V rate = hn::IfThenElseZero(
            cells.owned(), all(0.5) * (cells.inverseArea() * sumOfSpeeds(cells, velocities)));
        cells.self().whole.write(hn::Max(rate, cells.self().whole.read(rates)), rates);
    };
    forAllCells(mesh, body);
}

//- All that a step does in the resting cells: the wind there limits it too
HWY_FLATTEN StepReport stepEmptyCells(const PackedMesh& mesh, const PacketSet& active,
                                      const double* velocities, double* next)
{
    Tally tally;
    const auto body = [&](const auto& cells)
    {
        cells.self().whole.write(all(0), next);
        tally.noteGodunov(cells, sumOfSpeeds(cells, velocities), all(0));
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

    watchArrivals(mesh_, step.u, activity_);
    spreadTracer(mesh_.ordered(), step.u, step.rim, activity_);
    if (active().everywhere()) return stepper.advance(flux, step);

    step.scope = active();
    StepReport report = stepper.advance(flux, step);
    const StepReport empty =
        stepEmptyCells(mesh_, active(), flux.over(step.from, step.to).row(0), step.next);
    report.rate = std::max(report.rate, empty.rate);
    if (empty.range.low <= empty.range.high) report.range.include(0.0);
    return report;
}

} // namespace sphereNumerics
