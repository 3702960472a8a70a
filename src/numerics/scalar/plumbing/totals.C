// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/plumbing/totals.H"
#include "numerics/scalar/plumbing/Tally-inl.H"

namespace sphereNumerics
{

template<class... Density>
HWY_INLINE FieldTotals tallyField(const PackedMesh& mesh, const double* u, Density... density)
{
    Tally tally;
    for (const Run& run : mesh.cellRuns())
    {
        Tally copy = tally;
        const auto body = [&](const auto& cells)
        {
            const V value = cells.self().whole.read(u);
            copy.noteResult(cells, value, (value * ... * cells.self().whole.read(density)));
        };
        forEachCell(mesh, run, body);
        tally.keepResults(copy);
    }
    return {tally.report().mass, tally.report().range};
}

HWY_FLATTEN FieldTotals totalsOf(const PackedMesh& mesh, const double* u)
{
    return tallyField(mesh, u);
}

HWY_FLATTEN FieldTotals totalsOf(const PackedMesh& mesh, const double* u, const double* density)
{
    return tallyField(mesh, u, density);
}

} // namespace sphereNumerics
