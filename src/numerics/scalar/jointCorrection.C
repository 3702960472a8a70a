// SPDX-License-Identifier: GPL-3.0-or-later
// Fields that react are limited together. If each had its own shares (correction.C), a sum that the
// reactions conserve would not be carried as a tracer is, and fast reactions make that error grow
// from rounding to a third of the sum. So an edge gives all fields the least share that any has
// room for. The scheme is then linear in them, and a constant sum stays constant.
#include "numerics/scalar/jointCorrection.H"
#include "numerics/scalar/plumbing/totals.H"
#include "numerics/scalar/correction-inl.H"

namespace sphereNumerics
{

//- Calls visit(e, wanted, share) for vectors of edges, with the share that the field has room for
template<class Visit>
HWY_INLINE void forEachShare(const PackedMesh& mesh, const PendingCorrection& pending,
                             const Visit& visit)
{
    const double* const in = pending.cellScratch[0];
    const double* const out = pending.cellScratch[1];
    for (const Run& run : mesh.edgeRuns())
    {
        const auto body = [&](int i, const auto& left, const auto& right)
        {
            const V wanted = load(pending.wanted + run.first + i);
            const V forward = hn::Min(left.whole.read(out), right.whole.read(in));
            const V backward = hn::Min(left.whole.read(in), right.whole.read(out));
            visit(run.first + i, wanted, hn::IfThenElse(wanted > all(0), forward, backward));
        };
        forEachEdge(mesh, run, body);
    }
}

HWY_FLATTEN void lowerShares(const PackedMesh& mesh, const PendingCorrection& pending, double dt,
                             double* common)
{
    const std::vector<bool> everywhere(mesh.nCells() / packet, true);
    const SecondCorrection shares(mesh, *pending.limits, pending.wanted, dt, pending.u,
                                  pending.cellScratch, everywhere);

    // Where a field is flat, its rounding must not hold the others back.
    const V rounding = all(2e-14 * pending.scale);
    const auto lower = [&](int e, V wanted, V share)
    {
        const V allowed = share * hn::Abs(wanted) + rounding * hn::Abs(load(pending.carrying + e));
        store(hn::Min(load(common + e), fraction(allowed, hn::Abs(wanted))), common + e);
    };
    forEachShare(mesh, pending, lower);
}

HWY_FLATTEN void applyShares(const PackedMesh& mesh, const PendingCorrection& pending, double dt,
                             const double* common, double* applied)
{
    const auto take = [&](int e, V wanted, V share)
    {
        const V part = wanted * hn::Min(share, load(common + e));
        store(part, applied + e);
        store(wanted - part, pending.wanted + e);
    };
    forEachShare(mesh, pending, take);

    const auto update = [&](const auto& cells)
    {
        const V outflow =
            netOutflow(cells, [&](const auto& edge) { return edge.whole.read(applied); });
        const auto self = cells.self().whole;
        self.write(self.read(pending.u) - fused(all(dt) * cells.inverseArea()) * outflow,
                   pending.u);
    };
    forAllCells(mesh, update);
}

void correctTogether(const PackedMesh& mesh,
                     const std::vector<std::pair<PendingCorrection*, StepReport*>>& fields,
                     double dt)
{
    if (fields.empty()) return;
    const OrderedMesh& ordered = mesh.ordered();
    Array common;
    Array applied(mesh.nEdges());
    for (int pass = 0; pass < 2; ++pass)
    {
        common.assign(mesh.nEdges(), 1);
        for (const auto& [pending, report] : fields)
            lowerShares(mesh, *pending, dt, common.data());
        for (const auto& [pending, report] : fields)
        {
            applyShares(mesh, *pending, dt, common.data(), applied.data());
            for (const int e : ordered.rim())
                report->outflow += ordered.owned(ordered.edge(e).left) ? dt * applied[e] : 0;
        }
    }
    for (const auto& [pending, report] : fields)
    {
        const FieldTotals totals = totalsOf(mesh, pending->u);
        report->mass = totals.mass;
        report->range = totals.range;
    }
}

} // namespace sphereNumerics
