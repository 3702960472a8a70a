// SPDX-License-Identifier: GPL-3.0-or-later
// Fields that react are limited together. If each had its own shares (correction.C), a sum that the
// reactions conserve would not be carried as a tracer is, and fast reactions make that error grow from
// rounding to a third of the sum. So an edge gives all fields the least share that any has room for.
// The scheme is then linear in them, and a constant sum stays constant.
#include "numerics/core/highwayTargets.H"
#include "numerics/scalar/jointCorrection.H"
#include "numerics/scalar/totals.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scalar/jointCorrection.C"
#include <hwy/foreach_target.h>

#include "numerics/scalar/correction-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

//- Calls visit(e, wanted, share) for vectors of edges, with the share that the field itself has room for
template<class Visit>
HWY_INLINE void forEachShare(const PackedMesh& mesh, const Offer& offer, const Visit& visit)
{
    const double* const in = offer.cellScratch[0];
    const double* const out = offer.cellScratch[1];
    for (const Run& run : mesh.edgeRuns())
    {
        const auto body = [&](int i, const auto& left, const auto& right) HWY_ATTR
        {
            const V wanted = load(offer.wanted + run.first + i);
            const V forward = hn::Min(left.whole.read(out), right.whole.read(in));
            const V backward = hn::Min(left.whole.read(in), right.whole.read(out));
            visit(run.first + i, wanted, hn::IfThenElse(wanted > all(0), forward, backward));
        };
        forEachEdge(mesh, run, body);
    }
}

HWY_FLATTEN void lowerShares(const PackedMesh& mesh, const Offer& offer, double dt, double* common)
{
    const SecondCorrection shares(mesh, *offer.limits, offer.wanted, dt, offer.u,
                                  offer.cellScratch);

    // Where a field is flat, its rounding must not hold the others back.
    const V rounding = all(2e-14 * offer.scale);
    const auto lower = [&](int e, V wanted, V share) HWY_ATTR
    {
        const V allowed = share * hn::Abs(wanted) + rounding * hn::Abs(load(offer.carrying + e));
        store(hn::Min(load(common + e), fraction(allowed, hn::Abs(wanted))), common + e);
    };
    forEachShare(mesh, offer, lower);
}

HWY_FLATTEN void applyShares(const PackedMesh& mesh, const Offer& offer, double dt,
                             const double* common, double* applied)
{
    const auto take = [&](int e, V wanted, V share) HWY_ATTR
    {
        const V part = wanted * hn::Min(share, load(common + e));
        store(part, applied + e);
        store(wanted - part, offer.wanted + e);
    };
    forEachShare(mesh, offer, take);

    const auto update = [&](const auto& cells) HWY_ATTR
    {
        const V outflow =
            netOutflow(cells, [&](const auto& edge) HWY_ATTR { return edge.whole.read(applied); });
        const auto self = cells.self().whole;
        self.write(self.read(offer.u) - fused(all(dt) * cells.inverseArea()) * outflow, offer.u);
    };
    forAllCells(mesh, update);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(lowerShares);
HWY_EXPORT(applyShares);

void correctTogether(const PackedMesh& mesh,
                     const std::vector<std::pair<Offer*, StepReport*>>& fields, double dt)
{
    if (fields.empty()) return;
    const OrderedMesh& ordered = mesh.ordered();
    Array common;
    Array applied(mesh.nEdges());
    for (int pass = 0; pass < 2; ++pass)
    {
        common.assign(mesh.nEdges(), 1);
        for (const auto& [offer, report] : fields)
            HWY_DYNAMIC_DISPATCH(lowerShares)(mesh, *offer, dt, common.data());
        for (const auto& [offer, report] : fields)
        {
            HWY_DYNAMIC_DISPATCH(applyShares)(mesh, *offer, dt, common.data(), applied.data());
            for (const int e : ordered.rim())
                report->outflow += ordered.owned(ordered.edge(e).left) ? dt * applied[e] : 0;
        }
    }
    for (const auto& [offer, report] : fields)
    {
        const FieldTotals totals = totalsOf(mesh, offer->u, nullptr);
        report->mass = totals.mass;
        report->range = totals.range;
    }
}

} // namespace sphereNumerics
#endif
