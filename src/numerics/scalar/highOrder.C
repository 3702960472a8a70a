// SPDX-License-Identifier: GPL-3.0-or-later
// highOrder is not in the paper. Polynomials and the Runge-Kutta method give each edge's mean flux over the
// step (MeanFlux.C).
//
// Nothing is limited so far. Where polynomials are in trouble, as at a shock, an edge falls back:
//
//     accurate = mean + trouble (GRP's flux - mean).
//
// Godunov's step then takes as much of that flux as keeps the bounds (correction.C), so the limiting
// is done once a step, not once a stage.
//
// For a mixing ratio q, the polynomials are those of the amount, density times q. What the density's own
// step carried beyond its unlimited mean flux takes the upwind q, so that a constant q needs no correction.
#include "numerics/core/highwayTargets.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/scalar/MeanFlux.H"
#include "numerics/scalar/highOrder.H"
#include "numerics/scalar/jointCorrection.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/scalar/highOrder.C"
#include <hwy/foreach_target.h>

#include "numerics/reconstruction/Slope-inl.H"
#include "numerics/scalar/correction-inl.H"
#include "numerics/scalar/grp-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

//- What the Runge-Kutta stages leave for the pass, and where it puts the corrections that it rejects
struct Aim
{
    const double* meanFlux;
    const Limits& limits;
    double* rejected;
    std::vector<bool>& rejecting;
    bool bounded;
};

//- Corrects Godunov's step towards the mean flux
class HighOrderPass : public CorrectedPass
{
protected:
    Aim aim_;

    void takeBounds(const Run& cells) const
    {
        const int at = sweep_.placeOfCells(cells);
        const double* const lowest = &aim_.limits.lowest[cells.first];
        const double* const highest = &aim_.limits.highest[cells.first];
        for (int i = 0; i < cells.count; i += lanes)
        {
            for (const double* array : {lowest, highest, sweep_.u + cells.first,
                                        static_cast<const double*>(sweep_.next) + cells.first})
                prefetchAhead(array + i, 2048);
            store(load(lowest + i), sweep_.lowest + at + i);
            store(load(highest + i), sweep_.highest + at + i);
        }
    }

public:
    HighOrderPass(const Sweep& sweep, double duration, const Aim& aim)
        : CorrectedPass(sweep, duration, aim.bounded), aim_(aim)
    {
    }

    void reconstruct(const Run& cells) override
    {
        tabulateBasis(sweep_, cells);
        takeBounds(cells);
    }

    void solve(const Run& edges) override
    {
        double* const accurate = sweep_.correction() + sweep_.placeOfEdges(edges);
        for (int i = 0, e = edges.first; i < edges.count; i += lanes, e += lanes)
        {
            for (const double* array :
                 {aim_.meanFlux, sweep_.coefficients, static_cast<const double*>(aim_.rejected)})
                prefetchAhead(array + e, 2048);
            store(load(aim_.meanFlux + e), accurate + i);
        }
        subtractGodunov(edges);
    }

    void update(const Run& cells) override
    {
        CorrectedPass::update(cells);
        if (aim_.bounded)
            aim_.rejecting[cells.first / packet] = recordRejected(cells, aim_.rejected);
    }
};

//- The same, but it rejects every correction
class OfferingPass final : public HighOrderPass
{
public:
    OfferingPass(const Sweep& sweep, const Aim& aim) : HighOrderPass(sweep, sweep.dt, aim) {}

    void collect(const Run& cells) override
    {
        HighOrderPass::collect(cells);
        std::fill_n(sweep_.inflowShare() + sweep_.placeOfCells(cells), cells.count, 0);
        std::fill_n(sweep_.outflowShare() + sweep_.placeOfCells(cells), cells.count, 0);
    }
};

//- The same, but towards GRP's flux where there is trouble
class FallingBackPass final : public HighOrderPass
{
    double spread_;
    bool everywhere_;

    //- Whether any of some cells, or of their neighbours, is in trouble
    HWY_FLATTEN bool nearTrouble(const Run& run) const
    {
        const double* const troubles = aim_.limits.trouble.data();
        V greatest = all(0);
        forEachCell(sweep_.mesh, run,
                    [&](const auto& cells) HWY_ATTR
                    { greatest = hn::Max(greatest, slopeOfField(cells, troubles).highest); });
        return any(greatest > all(0));
    }

    HWY_FLATTEN bool troubled(const Run& edges) const
    {
        const double* const troubles = aim_.limits.trouble.data();
        V sum = all(0);
        forEachEdge(sweep_.mesh, edges,
                    [&](int /*i*/, const auto& left, const auto& right) HWY_ATTR
                    { sum = sum + (left.whole.read(troubles) + right.whole.read(troubles)); });
        return any(sum > all(0));
    }

public:
    //- GRP's states are found `everywhere`, or only where they count
    FallingBackPass(const Sweep& sweep, double duration, const Aim& aim, const Interval& bounds,
                    bool everywhere)
        : HighOrderPass(sweep, duration, aim), spread_(bounds.width()), everywhere_(everywhere)
    {
    }

    void reconstruct(const Run& cells) override
    {
        tabulateBasis(sweep_, cells);
        if (everywhere_ || nearTrouble(cells))
            findGrpStates(sweep_, cells, aim_.bounded ? Limiter() : limiters::None(), spread_);
        takeBounds(cells);
    }

    HWY_FLATTEN void solve(const Run& edges) override
    {
        if (!troubled(edges)) return HighOrderPass::solve(edges);
        const double* const troubles = aim_.limits.trouble.data();
        const double* const means = aim_.meanFlux + edges.first;
        double* const accurate = sweep_.correction() + sweep_.placeOfEdges(edges);
        const auto blend = [&](const auto& form) HWY_ATTR
        {
            const auto grp = grpProblems(form, sweep_, edges);
            const auto body = [&](int i, const auto& left, const auto& right) HWY_ATTR
            {
                const V trouble = hn::Max(left.whole.read(troubles), right.whole.read(troubles));
                const V mean = load(means + i);
                store(hn::IfThenElse(trouble > all(0), mean + fused(trouble) * (grp.flux(i) - mean),
                                     mean),
                      accurate + i);
            };
            forEachEdge(sweep_.mesh, edges, body);
        };
        withForm(sweep_.basis, blend);
        subtractGodunov(edges);
    }
};

class HighOrderStepper final : public Stepper
{
    const PackedMesh& mesh_;
    bool bounded_;
    std::shared_ptr<MeanFlux> stages_;
    Limits limits_;
    Array rejected_;
    std::vector<bool> rejecting_;
    std::array<Array, 2> shares_;
    Array scratch_;

    //- A linear flux steepens no jump, and so never falls back
    bool mayFallBack(const Basis& basis) const
    {
        return bounded_ && basis.form != Basis::Form::linear;
    }

    //- From the smoothness that the stages have found
    void findLimits(const Basis& basis, const Step& step)
    {
        limits_.find(mesh_, stages_->smoothness(), step.bounds, mayFallBack(basis));
        const OrderedMesh& ordered = mesh_.ordered();
        for (int i = 0; i < static_cast<int>(ordered.rim().size()); ++i)
        {
            const int cell = ordered.edge(ordered.rim()[i]).left;
            const double outer = step.rim.outerState(i, step.u[cell]);
            limits_.lowest[cell] = std::min(limits_.lowest[cell], outer);
            limits_.highest[cell] = std::max(limits_.highest[cell], outer);
        }
        mesh_.ranks().exchange(
            {limits_.lowest.data(), limits_.highest.data(), limits_.trouble.data()});
    }

    const Array& integrateMixingRatio(EdgeFlux& flux, const Step& step,
                                      const Carriage::Density& density)
    {
        Array& unlimited = (*step.carriage->meanFluxes)[stages_.get()];
        if (unlimited.empty())
            unlimited = stages_->integrate(
                flux, {density.values, nullptr, step.from, step.to, step.bounds, density.rim});
        Array& mean = stages_->integrate(flux, step);

        const OrderedMesh& ordered = mesh_.ordered();
        for (int e = 0, place = 0; e < ordered.nEdges(); ++e)
        {
            const OrderedMesh::Edge& edge = ordered.edge(e);
            const double inner = step.u[edge.left];
            const double outer = edge.onRim() ? step.rim.outerState(place++, inner)
                                              : step.u[edge.right < 0 ? edge.left : edge.right];
            const double carried = step.carriage->flux[e];
            mean[e] += (carried - unlimited[e]) * (carried < 0 ? outer : inner);
        }
        return mean;
    }

    Aim takeAim(EdgeFlux& flux, const Step& step)
    {
        const Array& mean = step.density() ? integrateMixingRatio(flux, step, *step.density())
                                           : stages_->integrate(flux, step);
        if (bounded_) findLimits(flux.basis(), step);
        if (step.carriage && step.carriage->record)
            (*step.carriage->meanFluxes)[stages_.get()] = mean;
        return {mean.data(), limits_, rejected_.data(), rejecting_, bounded_};
    }

    //- Of what a pass has rejected
    Offer offerOf(const Aim& aim, const Step& step)
    {
        if (step.carriage)
            step.carriage->scale(0, mesh_.nCells(), limits_.lowest.data(), limits_.highest.data());
        return {step.next,
                aim.rejected,
                &limits_,
                nullptr,
                step.bounds.magnitude(),
                {shares_[0].data(), shares_[1].data()}};
    }

    SecondCorrection correctAgain(const Aim& aim, const Step& step, double duration)
    {
        const Offer offer = offerOf(aim, step);
        return {mesh_, limits_, offer.wanted, duration, offer.u, offer.cellScratch, &rejecting_};
    }

public:
    HighOrderStepper(const PackedMesh& mesh, const HighOrderOptions& options)
        : mesh_(mesh), bounded_(options.bounded), stages_(MeanFlux::shared(mesh, options)),
          limits_(mesh), rejected_(mesh.nEdges()),
          rejecting_(mesh.nCells() / packet), shares_{limits_.lowest, limits_.lowest}
    {
    }

    int nGaussPoints() const override { return stages_->nGaussPoints(); }

    bool bounded() const override { return bounded_; }

    StepReport advance(EdgeFlux& flux, const Step& step) override
    {
        const QuietFloatingPoint quiet;
        const Aim aim = takeAim(flux, step);
        const Sweep sweep(mesh_, flux, step, scratch_);
        if (step.offer && bounded_ && !mayFallBack(flux.basis()))
        {
            const StepReport report = OfferingPass(sweep, aim).advance();
            *step.offer = offerOf(aim, step);
            step.offer->carrying = sweep.coefficients;
            return report;
        }
        StepReport report =
            mayFallBack(flux.basis())
                ? FallingBackPass(sweep, sweep.dt, aim, step.bounds, false).advance()
                : HighOrderPass(sweep, sweep.dt, aim).advance();
        // A second correction could take more of a density than its cell began with.
        if (bounded_ && !(step.carriage && step.carriage->floor))
            correctAgain(aim, step, sweep.dt).apply(report);
        if (!bounded_) report.overshoot = 0;
        return report;
    }

    //- A record has GRP's states, trouble or none
    EdgeRecord trace(EdgeFlux& flux, const Step& step, double duration) override
    {
        const QuietFloatingPoint quiet;
        const Aim aim = takeAim(flux, step);
        EdgeRecord record =
            FallingBackPass({mesh_, flux, step, scratch_}, duration, aim, step.bounds, true)
                .trace();
        if (bounded_) correctAgain(aim, step, duration).addTo(record);
        return record;
    }
};

std::unique_ptr<Stepper> newHighOrderStepper(const PackedMesh& mesh,
                                             const HighOrderOptions& options)
{
    return std::make_unique<HighOrderStepper>(mesh, options);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(newHighOrderStepper);

std::unique_ptr<Stepper> highOrderStepper(const PackedMesh& mesh, const HighOrderOptions& options)
{
    return HWY_DYNAMIC_DISPATCH(newHighOrderStepper)(mesh, options);
}

} // namespace sphereNumerics
#endif
