// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/highwayTargets.H"
#include "numerics/scalar/totals.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scalar/totals.C"
#include <hwy/foreach_target.h>

#include "numerics/scalar/Tally-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

HWY_FLATTEN StepReport tallyField(const PackedMesh& mesh, const double* u, const double* density)
{
    Tally tally;
    for (const Run& run : mesh.cellRuns())
    {
        Tally copy = tally;
        const auto body = [&](const auto& cells) HWY_ATTR
        {
            const V value = cells.self().whole.read(u);
            copy.noteResult(cells, value,
                            density ? value * cells.self().whole.read(density) : value);
        };
        forEachCell(mesh, run, body);
        tally.keepResults(copy);
    }
    return tally.report();
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(tallyField);

FieldTotals totalsOf(const PackedMesh& mesh, const double* u, const double* density)
{
    const StepReport report = HWY_DYNAMIC_DISPATCH(tallyField)(mesh, u, density);
    return {report.mass, report.range};
}

} // namespace sphereNumerics
#endif
