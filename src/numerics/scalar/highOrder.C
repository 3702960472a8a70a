// SPDX-License-Identifier: GPL-3.0-or-later
// highOrder is not in the paper. Polynomials and the Runge-Kutta method give each edge's mean flux
// over the step (MeanFlux.C).
//
// Nothing is limited so far. Where polynomials are in trouble, as at a shock, an edge falls back:
//
//     accurate = mean + trouble (GRP's flux - mean).
//
// Godunov's step then takes as much of that flux as keeps the bounds (correction.C), so the
// limiting is done once a step, not once a stage.
//
// For a mixing ratio q, the polynomials are those of density times q. What the density's own step
// carried beyond its unlimited mean flux takes the upwind q, so a constant q needs no correction.
// Where the density changes more than threefold across a cell, or its limiter changed a flux by a third,
// the ripples of thick air would swamp the thin, and grow. There the flux tends to Godunov's.
#include "numerics/core/FloatingPoint.H"
#include "numerics/scalar/steppers.H"
#include "numerics/reconstruction/Slope-inl.H"
#include "numerics/scalar/correction-inl.H"
#include "numerics/scalar/grp-inl.H"

namespace sphereNumerics
{

//- The least of the density in each cell and its neighbours, over the greatest
HWY_FLATTEN void findEvenness(const PackedMesh& mesh, const double* density, double* evenness)
{
    const auto body = [&](const auto& cells)
    {
        const Slope round = slopeOfField(cells, density);
        cells.self().whole.write(fraction(round.lowest, round.highest), evenness);
    };
    forAllCells(mesh, body);
}

//- What the Runge-Kutta stages leave for the pass, and where it puts rejected corrections
struct TargetFlux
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
    TargetFlux target_;

    void takeBounds(const Run& cells) const
    {
        const int at = cells.slot;
        const double* const lowest = &target_.limits.lowest[cells.first];
        const double* const highest = &target_.limits.highest[cells.first];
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
    HighOrderPass(const Sweep& sweep, double duration, const TargetFlux& target)
        : CorrectedPass(sweep, duration, target.bounded), target_(target)
    {
    }

    void reconstruct(const Run& cells) override
    {
        tabulateBasis(sweep_, cells);
        takeBounds(cells);
    }

    void solve(const Run& edges) override
    {
        double* const accurate = sweep_.correction() + edges.slot;
        for (int i = 0, e = edges.first; i < edges.count; i += lanes, e += lanes)
        {
            for (const double* array : {target_.meanFlux, sweep_.coefficients,
                                        static_cast<const double*>(target_.rejected)})
                prefetchAhead(array + e, 2048);
            store(load(target_.meanFlux + e), accurate + i);
        }
        subtractGodunov(edges);
    }

    void update(const Run& cells) override
    {
        CorrectedPass::update(cells);
        if (target_.bounded)
            target_.rejecting[cells.first / packet] = recordRejected(cells, target_.rejected);
    }
};

//- Makes Godunov's step, and rejects every correction
class UncorrectedPass final : public HighOrderPass
{
public:
    UncorrectedPass(const Sweep& sweep, const TargetFlux& target)
        : HighOrderPass(sweep, sweep.dt, target)
    {
    }

    void collect(const Run& cells) override
    {
        HighOrderPass::collect(cells);
        std::fill_n(sweep_.inflowShare() + cells.slot, cells.count, 0);
        std::fill_n(sweep_.outflowShare() + cells.slot, cells.count, 0);
    }
};

//- Corrects towards the mean flux, but towards GRP's flux where there is trouble
class FallingBackPass final : public HighOrderPass
{
    double spread_;
    bool everywhere_;

    //- Whether any of some cells, or of their neighbours, is in trouble
    HWY_FLATTEN bool nearTrouble(const Run& run) const
    {
        const double* const troubles = target_.limits.trouble.data();
        V greatest = all(0);
        forEachCell(sweep_.mesh, run,
                    [&](const auto& cells)
                    { greatest = hn::Max(greatest, slopeOfField(cells, troubles).highest); });
        return any(greatest > all(0));
    }

    HWY_FLATTEN bool troubled(const Run& edges) const
    {
        const double* const troubles = target_.limits.trouble.data();
        V sum = all(0);
        forEachEdge(sweep_.mesh, edges,
                    [&](int /*i*/, const auto& left, const auto& right)
                    { sum = sum + (left.whole.read(troubles) + right.whole.read(troubles)); });
        return any(sum > all(0));
    }

public:
    //- GRP's states are found `everywhere`, or only where they count
    FallingBackPass(const Sweep& sweep, double duration, const TargetFlux& target,
                    const Interval& bounds, bool everywhere)
        : HighOrderPass(sweep, duration, target), spread_(bounds.width()), everywhere_(everywhere)
    {
    }

    void reconstruct(const Run& cells) override
    {
        tabulateBasis(sweep_, cells);
        if (everywhere_ || nearTrouble(cells))
            findGrpStates(sweep_, cells, target_.bounded ? Limiter() : limiters::None(), spread_);
        takeBounds(cells);
    }

    HWY_FLATTEN void solve(const Run& edges) override
    {
        if (!troubled(edges)) return HighOrderPass::solve(edges);
        const double* const troubles = target_.limits.trouble.data();
        const double* const means = target_.meanFlux + edges.first;
        double* const accurate = sweep_.correction() + edges.slot;
        const auto blend = [&](const auto& form)
        {
            const auto grp = grpProblems(form, sweep_, edges);
            const auto body = [&](int i, const auto& left, const auto& right)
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

    //- The bounds and the trouble, from the smoothness that the stages have found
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
                                      const role::MixingRatio& ratio)
    {
        Array& unlimited = ratio.unlimited[stages_.get()];
        if (unlimited.empty())
            unlimited = stages_->integrate(flux, {ratio.density, nullptr, step.from, step.to,
                                                  step.bounds, ratio.densityBoundary});
        Array& mean = stages_->integrate(flux, step);

        Array& evenness = shares_[0];
        findEvenness(mesh_, ratio.density, evenness.data());
        const OrderedMesh& ordered = mesh_.ordered();
        for (int e = 0, place = 0; e < ordered.nEdges(); ++e)
        {
            const OrderedMesh::Edge& edge = ordered.edge(e);
            const double inner = step.u[edge.left];
            const double outer = edge.onRim() ? step.rim.outerState(place++, inner)
                                              : step.u[edge.right < 0 ? edge.left : edge.right];
            const double carried = ratio.flux[e];
            const double upwind = carried < 0 ? outer : inner;
            const double even =
                std::min(evenness[edge.left], evenness[edge.right < 0 ? edge.left : edge.right]);
            const double excess = std::abs(carried - unlimited[e]);
            const double trust =
                std::min({1.0, 9 * even * even, std::abs(carried) / (3 * excess + 1e-300)});
            mean[e] = carried * upwind + trust * (mean[e] - unlimited[e] * upwind);
        }
        return mean;
    }

    TargetFlux findTarget(EdgeFlux& flux, const Step& step)
    {
        const Array& mean =
            step.role.is<role::MixingRatio>()
                ? integrateMixingRatio(flux, step, step.role.as<role::MixingRatio>())
                : stages_->integrate(flux, step);
        if (bounded_) findLimits(flux.basis(), step);
        if (step.role.is<role::Density>())
            step.role.as<role::Density>().unlimited[stages_.get()] = mean;
        return {mean.data(), limits_, rejected_.data(), rejecting_, bounded_};
    }

    //- The corrections that a pass has rejected
    PendingCorrection pendingOf(const TargetFlux& target, const Step& step)
    {
        step.role.scaleBounds(0, mesh_.nCells(), limits_.lowest.data(), limits_.highest.data());
        return {step.next, target.rejected,         &limits_,
                nullptr,   step.bounds.magnitude(), {shares_[0].data(), shares_[1].data()}};
    }

    SecondCorrection correctAgain(const TargetFlux& target, const Step& step, double duration)
    {
        const PendingCorrection pending = pendingOf(target, step);
        return {mesh_,     limits_, pending.wanted, duration, pending.u, pending.cellScratch,
                rejecting_};
    }

public:
    HighOrderStepper(const PackedMesh& mesh, std::shared_ptr<MeanFlux> stages)
        : mesh_(mesh), bounded_(stages->bounded()), stages_(std::move(stages)), limits_(mesh),
          rejected_(mesh.nEdges()),
          rejecting_(mesh.nCells() / packet), shares_{limits_.lowest, limits_.lowest}
    {
    }

    int nGaussPoints() const override { return stages_->nGaussPoints(); }

    bool bounded() const override { return bounded_; }

    StepReport advance(EdgeFlux& flux, const Step& step) override
    {
        const QuietFloatingPoint quiet;
        const TargetFlux target = findTarget(flux, step);
        const Sweep sweep(mesh_, flux, step, scratch_);
        StepReport report =
            mayFallBack(flux.basis())
                ? FallingBackPass(sweep, sweep.dt, target, step.bounds, false).advance()
                : HighOrderPass(sweep, sweep.dt, target).advance();
        // A second correction could take more of a density than its cell began with.
        if (bounded_ && !step.role.is<role::Density>())
            correctAgain(target, step, sweep.dt).apply(report);
        if (!bounded_) report.overshoot = 0;
        return report;
    }

    StepReport advanceUncorrected(EdgeFlux& flux, const Step& step,
                                  std::optional<PendingCorrection>& pending) override
    {
        if (!bounded_ || mayFallBack(flux.basis())) return advance(flux, step);
        const QuietFloatingPoint quiet;
        const TargetFlux target = findTarget(flux, step);
        const Sweep sweep(mesh_, flux, step, scratch_);
        const StepReport report = UncorrectedPass(sweep, target).advance();
        pending = pendingOf(target, step);
        pending->carrying =
            step.role.is<role::MixingRatio>() ? step.role.weighting().flux : sweep.coefficients;
        return report;
    }

    //- A record has GRP's states, trouble or none
    EdgeRecord trace(EdgeFlux& flux, const Step& step, double duration) override
    {
        const QuietFloatingPoint quiet;
        const TargetFlux target = findTarget(flux, step);
        EdgeRecord record =
            FallingBackPass({mesh_, flux, step, scratch_}, duration, target, step.bounds, true)
                .trace();
        if (bounded_) correctAgain(target, step, duration).addTo(record);
        return record;
    }
};

std::unique_ptr<Stepper> highOrderStepper(const PackedMesh& mesh, std::shared_ptr<MeanFlux> stages)
{
    return std::make_unique<HighOrderStepper>(mesh, std::move(stages));
}

} // namespace sphereNumerics
