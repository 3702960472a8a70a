// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/highwayTargets.H"
#include "numerics/scalar/Extent.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/scalar/Extent.C"
#include <hwy/foreach_target.h>

#include "numerics/scalar/Tally-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

//- A source or another rank may have put some of the tracer in a resting cell
HWY_FLATTEN void watchArrivals(const PackedMesh& mesh, const double* u, Activity& activity)
{
    const int nCells = mesh.ordered().nCells();
    const auto search = [&](int first, int count) HWY_ATTR
    {
        for (int i = first; i < first + count; i += lanes)
        {
            if (hn::AllTrue(Tag(), load(u + i) == all(0))) continue;
            for (int cell = i; cell < std::min(i + lanes, nCells); ++cell)
                activity.watch(cell);
        }
    };
    activity.forCells(0, mesh.nCells(), Activity::update, search, false);
}

//- All that a step does in the resting cells: the wind there limits it too
HWY_FLATTEN StepReport stepEmptyCells(const PackedMesh& mesh, const Activity& activity,
                                      const double* velocities, double* next)
{
    Tally tally;
    const auto body = [&](const auto& cells) HWY_ATTR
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
        const auto visit = [&](int first, int count) HWY_ATTR
        { forEachCell(mesh, mesh.partOf(run, first, count), body); };
        activity.forCells(run.first, run.count, Activity::update, visit, false);
    }
    return tally.report();
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(watchArrivals);
HWY_EXPORT(stepEmptyCells);

StepReport Extent::advance(Stepper& stepper, EdgeFlux& flux, Step step)
{
    if (activity_.everywhere()) return stepper.advance(flux, step);

    const OrderedMesh& ordered = mesh_.ordered();
    HWY_DYNAMIC_DISPATCH(watchArrivals)(mesh_, step.u, activity_);
    for (int i = 0; i < static_cast<int>(ordered.rim().size()); ++i)
    {
        if (step.rim.meeting(i).enters) activity_.watch(ordered.edge(ordered.rim()[i]).left);
    }
    activity_.spread(
        [&](const OrderedMesh::Edge& edge, int place)
        {
            return step.u[edge.left] == 0 && (edge.right < 0 || step.u[edge.right] == 0)
                   && (place < 0 || !step.rim.meeting(place).enters);
        });
    if (activity_.everywhere()) return stepper.advance(flux, step);

    step.activity = &activity_;
    StepReport report = stepper.advance(flux, step);
    const StepReport empty = HWY_DYNAMIC_DISPATCH(stepEmptyCells)(
        mesh_, activity_, flux.over(step.from, step.to).row(0), step.next);
    report.rate = std::max(report.rate, empty.rate);
    if (empty.range.low <= empty.range.high) report.range.include(0.0);
    return report;
}

} // namespace sphereNumerics
#endif
