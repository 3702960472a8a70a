// SPDX-License-Identifier: GPL-3.0-or-later
// In a flow v that diverges, a density r and a mixing ratio q obey
//
//     dr/dt + div(r v) = 0,    d(r q)/dt + div(r q v) = 0.
//
// If the density's step carries m through each edge, then Godunov's step for r q takes m times the
// upwind q. The new q is then a mean of old ones, provided that no cell gives more than it had. So r q
// is corrected within the new r times the bounds on q, and a constant q stays constant.
//
// A field without a density, and the density itself, is the mixing ratio of a density that begins each
// step as 1. That one's flux is known to order 2: m = v (1 - (dt/2) div v), with the upwind divergence.
#include "numerics/core/highwayTargets.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/mesh/halo.H"
#include "numerics/scalar/Compression.H"
#include "numerics/scalar/totals.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scalar/Compression.C"
#include <hwy/foreach_target.h>

#include "numerics/reconstruction/Slope-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

HWY_FLATTEN void squeezeUnitDensity(const PackedMesh& mesh, const double* v, double dt,
                                    Compression::Squeeze& squeeze)
{
    double* const m = squeeze.flux.data();
    double* const halfway = squeeze.least.data();
    double* const result = squeeze.result.data();
    const auto lossBy = [&](const auto& cells, const double* flux) HWY_ATTR
    {
        return all(dt) * cells.inverseArea()
               * netOutflow(cells,
                            [&](const auto& edge) HWY_ATTR { return edge.whole.read(flux); });
    };

    // Only a step that is too long, and will be taken again, is clamped here.
    const auto findHalfway = [&](const auto& cells) HWY_ATTR
    {
        const V loss = hn::Min(hn::Max(lossBy(cells, v), all(-1)), all(1));
        cells.self().whole.write(all(1) - fused(0.5) * loss, halfway);
    };
    forAllCells(mesh, findHalfway);

    for (const Run& run : mesh.edgeRuns())
    {
        const auto findFlux = [&](int i, const auto& left, const auto& right) HWY_ATTR
        {
            const V c = load(v + run.first + i);
            store(
                c * hn::IfThenElse(c < all(0), right.whole.read(halfway), left.whole.read(halfway)),
                m + run.first + i);
        };
        forEachEdge(mesh, run, findFlux);
    }

    V rate = all(0);
    const auto findResult = [&](const auto& cells) HWY_ATTR
    {
        cells.self().whole.write(positivePart(all(1) - lossBy(cells, m)), result);
        V out = all(0);
        V in = all(0);
        SPHERE_FOR_SIDES(k, cells)
        {
            out = out + positivePart(cells.outward(k) * cells.edge(k).whole.read(m));
            in = in - negativePart(cells.outward(k) * cells.edge(k).whole.read(v));
        }
        rate = hn::Max(rate,
                       hn::IfThenElseZero(cells.owned(), hn::Max(out, in) * cells.inverseArea()));
    };
    forAllCells(mesh, findResult);
    squeeze.rate = greatestOf(rate);

    // The range leaves room for the error of that result.
    const auto findRange = [&](const auto& cells) HWY_ATTR
    {
        const Slope round = slopeOfField(cells, result);
        cells.self().whole.write(round.lowest, squeeze.least.data());
        cells.self().whole.write(round.highest, squeeze.greatest.data());
    };
    forAllCells(mesh, findRange);
}

//- What Godunov's step brings into each cell. Kept above that, it gives no more than it had.
HWY_FLATTEN void findInflow(const PackedMesh& mesh, const double* m, const double* u, double dt,
                            double* inflow)
{
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        V sum = all(0);
        SPHERE_FOR_SIDES(k, cells)
        {
            sum = sum
                  - fused(negativePart(cells.outward(k) * cells.edge(k).whole.read(m)))
                        * cells.neighbour(k).whole.read(u);
        }
        cells.self().whole.write(all(dt) * cells.inverseArea() * sum, inflow);
    };
    forAllCells(mesh, body);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(squeezeUnitDensity);
HWY_EXPORT(findInflow);

Compression::Compression(const PackedMesh& mesh)
    : mesh_(mesh), squeeze_{Array(mesh.nEdges()), Array(mesh.nCells()), Array(mesh.nCells()),
                            Array(mesh.nCells())}
{
}

Carriage Compression::prepare(EdgeFlux& flux, Step& step, ScalarRim& rim)
{
    if (std::exchange(squeezed_, &flux) != &flux) HWY_DYNAMIC_DISPATCH(squeezeUnitDensity)
    (mesh_, flux.over(step.from, step.to).row(0), step.length(), squeeze_);
    step.bounds.include(rim.meet(flux, squeeze_.flux.data(), step.u));
    return {step.u, squeeze_.flux.data(), squeeze_.least.data(), squeeze_.greatest.data()};
}

StepReport Compression::carry(Stepper& stepper, EdgeFlux& flux, Step step,
                              const Carriage& carriage) const
{
    step.carriage = &carriage;
    StepReport report = stepper.advance(flux, step);
    report.rate = squeeze_.rate;
    report.overshoot = 0;
    return report;
}

StepReport Compression::carryAmount(Stepper& stepper, EdgeFlux& flux, Step& step, ScalarRim& rim)
{
    const Carriage carriage = prepare(flux, step, rim);
    return carry(stepper, flux, step, carriage);
}

StepReport Compression::carryDensity(Stepper& stepper, EdgeFlux& flux, Step& step, ScalarRim& rim)
{
    Carriage carriage = prepare(flux, step, rim);
    floor_.resize(mesh_.nCells());
    HWY_DYNAMIC_DISPATCH(findInflow)(mesh_, carriage.flux, step.u, step.length(), floor_.data());
    for (const Run& run : mesh_.cellRuns())
    {
        for (const OnRim& at : mesh_.rimOf(run))
        {
            const double excess = rim.outerState(at.place, step.u[at.cell]) - step.u[at.cell];
            floor_[at.cell] -=
                step.length() * carriage.flux[at.edge] * excess * mesh_.inverseAreaOf(run, at.cell);
        }
    }
    if (!record_) record_.emplace(mesh_);
    for (auto& [reconstruction, fluxes] : meanFluxes_)
        fluxes.clear();
    carriage.floor = floor_.data();
    carriage.record = &*record_;
    carriage.meanFluxes = &meanFluxes_;
    const StepReport report = carry(stepper, flux, step, carriage);

    for (int e = 0; e < mesh_.nEdges(); ++e)
        record_->godunov[e] += record_->correction[e];
    exchangeFluxes(mesh_.ordered(), mesh_.ranks(), record_->godunov.data());
    mesh_.ranks().exchange({step.next});
    density_.emplace(Carriage::Density{step.u, rim});
    newDensity_ = step.next;
    return report;
}

StepReport Compression::carryRatio(Stepper& stepper, EdgeFlux& flux, Step& step, ScalarRim& rim)
{
    amount_.resize(mesh_.nCells());
    for (std::size_t cell = 0; cell < amount_.size(); ++cell)
        amount_[cell] = density_->values[cell] * step.u[cell];
    Carriage carriage{amount_.data(), record_->godunov.data(), newDensity_, newDensity_,
                      &*density_};
    carriage.meanFluxes = &meanFluxes_;
    step.bounds.include(rim.meet(flux, carriage.flux, step.u));
    return carry(stepper, flux, step, carriage);
}

void Compression::finishRatio(const Step& step, bool bounded, StepReport& report) const
{
    // The rounding of the division must not add up.
    const Interval bounds = bounded ? step.bounds : Interval{-HUGE_VAL, HUGE_VAL};
    for (std::size_t cell = 0; cell < amount_.size(); ++cell)
    {
        const double ratio =
            newDensity_[cell] > 0 ? step.next[cell] / newDensity_[cell] : step.u[cell];
        step.next[cell] = std::min(std::max(ratio, bounds.low), bounds.high);
    }
    const FieldTotals totals = totalsOf(mesh_, step.next, newDensity_);
    report.mass = totals.mass;
    report.range = totals.range;
}

} // namespace sphereNumerics
#endif
