// SPDX-License-Identifier: GPL-3.0-or-later
// In a flow v that diverges, a density r and a mixing ratio q obey
//
//     dr/dt + div(r v) = 0,    d(r q)/dt + div(r q v) = 0.
//
// If the density's step carries m through each edge, then Godunov's step for r q takes m times the
// upwind q. The new q is then a mean of old ones, provided that no cell gives more than it had. So
// r q is corrected within the new r times the bounds on q, and a constant q stays constant.
//
// A field without a density, and the density itself, is the mixing ratio of a density that begins
// each step as 1, whose flux to order 2 is m = v (1 - (dt/2) div v), with the upwind divergence.
#include "numerics/core/FloatingPoint.H"
#include "numerics/mesh/halo.H"
#include "numerics/scalar/Compression.H"
#include "numerics/scalar/plumbing/totals.H"
#include "numerics/reconstruction/Slope-inl.H"

namespace sphereNumerics
{

HWY_FLATTEN void stepUnitDensity(const PackedMesh& mesh, const double* v, double dt,
                                 Compression::UnitDensityStep& unitStep)
{
    double* const m = unitStep.flux.data();
    double* const halfway = unitStep.least.data();
    double* const result = unitStep.result.data();
    const auto lossBy = [&](const auto& cells, const double* flux)
    {
        return all(dt) * cells.inverseArea()
               * netOutflow(cells, [&](const auto& edge) { return edge.whole.read(flux); });
    };

    // Only a step that is too long, and will be taken again, is clamped here.
    const auto findHalfway = [&](const auto& cells)
    {
        const V loss = hn::Min(hn::Max(lossBy(cells, v), all(-1)), all(1));
        cells.self().whole.write(all(1) - fused(0.5) * loss, halfway);
    };
    forAllCells(mesh, findHalfway);

    for (const Run& run : mesh.edgeRuns())
    {
        const auto findFlux = [&](int i, const auto& left, const auto& right)
        {
            const V c = load(v + run.first + i);
            store(
                c * hn::IfThenElse(c < all(0), right.whole.read(halfway), left.whole.read(halfway)),
                m + run.first + i);
        };
        forEachEdge(mesh, run, findFlux);
    }

    V rate = all(0);
    const auto findResult = [&](const auto& cells)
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
    unitStep.rate = greatestOf(rate);

    // The range leaves room for the error of that result.
    const auto findRange = [&](const auto& cells)
    {
        const Slope round = slopeOfField(cells, result);
        cells.self().whole.write(round.lowest, unitStep.least.data());
        cells.self().whole.write(round.highest, unitStep.greatest.data());
    };
    forAllCells(mesh, findRange);
}

//- What Godunov's step brings into each cell, and a quarter of what it leaves there. Kept above that, a
//  cell gives no more than it had, and is not drained so far that its ratios are lost to rounding.
HWY_FLATTEN void findFloor(const PackedMesh& mesh, const double* m, const double* u, double dt,
                           double* floor)
{
    const auto body = [&](const auto& cells)
    {
        V in = all(0);
        V out = all(0);
        SPHERE_FOR_SIDES(k, cells)
        {
            const V flux = cells.outward(k) * cells.edge(k).whole.read(m);
            in = in - fused(negativePart(flux)) * cells.neighbour(k).whole.read(u);
            out = out + positivePart(flux);
        }
        const V perArea = all(dt) * cells.inverseArea();
        const auto self = cells.self().whole;
        self.write(perArea * in + all(0.25) * self.read(u) * positivePart(all(1) - perArea * out),
                   floor);
    };
    forAllCells(mesh, body);
}

Compression::Compression(const PackedMesh& mesh)
    : mesh_(mesh), unitStep_{Array(mesh.nEdges()), Array(mesh.nCells()), Array(mesh.nCells()),
                             Array(mesh.nCells())}
{
}

void Compression::prepareAmount(EdgeFlux& flux, Step& step, ScalarBoundary& rim)
{
    if (std::exchange(unitStepFlux_, &flux) != &flux)
        stepUnitDensity(mesh_, flux.over(step.from, step.to).row(0), step.length(), unitStep_);
    step.bounds.include(rim.solveRiemannProblems(flux, unitStep_.flux.data(), step.u));
    step.role.emplace<role::AmountPerArea>(role::AmountPerArea{
        {step.u, unitStep_.flux.data(), unitStep_.least.data(), unitStep_.greatest.data()}});
}

void Compression::prepareDensity(EdgeFlux& flux, Step& step, ScalarBoundary& rim)
{
    prepareAmount(flux, step, rim);
    const DensityWeighting weighting = step.role.weighting();
    floor_.resize(mesh_.nCells());
    findFloor(mesh_, weighting.flux, step.u, step.length(), floor_.data());
    for (const Run& run : mesh_.cellRuns())
    {
        for (const OnRim& at : mesh_.rimOf(run))
        {
            const double excess = rim.outerState(at.place, step.u[at.cell]) - step.u[at.cell];
            floor_[at.cell] -= step.length() * weighting.flux[at.edge] * excess
                               * mesh_.inverseAreaOf(run, at.cell);
        }
    }
    if (!record_) record_.emplace(mesh_);
    for (auto& [reconstruction, fluxes] : unlimited_)
        fluxes.clear();
    step.role.emplace<role::Density>(role::Density{weighting, floor_.data(), *record_, unlimited_});
}

void Compression::prepareRatio(EdgeFlux& flux, Step& step, ScalarBoundary& rim, const Step& density)
{
    amount_.resize(mesh_.nCells());
    for (std::size_t cell = 0; cell < amount_.size(); ++cell)
        amount_[cell] = density.u[cell] * step.u[cell];
    const DensityWeighting weighting{amount_.data(), record_->godunov.data(), density.next,
                                     density.next};
    step.role.emplace<role::MixingRatio>(
        role::MixingRatio{weighting, density.u, density.rim, unlimited_});
    step.bounds.include(rim.solveRiemannProblems(flux, weighting.flux, step.u));
}

void Compression::finish(const Step& step, StepReport& report)
{
    report.rate = unitStep_.rate;
    report.overshoot = 0;
    if (!step.role.is<role::Density>()) return;
    for (int e = 0; e < mesh_.nEdges(); ++e)
        record_->godunov[e] += record_->correction[e];
    exchangeFluxes(mesh_.ordered(), mesh_.ranks(), record_->godunov.data());
    mesh_.ranks().exchange({step.next});
}

void Compression::finishRatio(const Step& step, bool bounded, StepReport& report) const
{
    const double* const newDensity = step.role.weighting().least;

    // The rounding of the division must not add up.
    const Interval bounds = bounded ? step.bounds : Interval{-HUGE_VAL, HUGE_VAL};
    for (Contiguous cells{0}; cells.first < mesh_.nCells(); cells.first += lanes)
    {
        const V r = cells.read(newDensity);
        const V ratio = hn::IfThenElse(r > all(0), cells.read(step.next) / r, cells.read(step.u));

        // A NaN fails both comparisons, and stays.
        const V above = hn::IfThenElse(ratio < all(bounds.low), all(bounds.low), ratio);
        cells.write(hn::IfThenElse(above > all(bounds.high), all(bounds.high), above), step.next);
    }
    const FieldTotals totals = totalsOf(mesh_, step.next, newDensity);
    report.mass = totals.mass;
    report.range = totals.range;
}

} // namespace sphereNumerics
