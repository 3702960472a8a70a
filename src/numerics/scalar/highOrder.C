// SPDX-License-Identifier: GPL-3.0-or-later
// highOrder is not in the paper. u is a polynomial in each cell, fitted by least squares to the
// averages round it (the k-exact reconstruction of Barth and Frederickson, AIAA paper 90-0013).
// An edge's flux is a sum of Riemann problems at its Gauss points q, and the classical Runge-Kutta
// method gives its mean over the step:
//
//     flux_i = sum over q of G_q(u*),  with the polynomials of stage i,
//     u_(i+1) = u - c_(i+1) (dt/A) sum over the edges of flux_i,
//     mean = sum over i of b_i flux_i.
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
#include "numerics/scalar/highOrder.H"
#include "numerics/scalar/jointCorrection.H"
#include "numerics/time/rungeKutta.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/scalar/highOrder.C"
#include <hwy/foreach_target.h>

#include "numerics/scalar/correction-inl.H"
#include "numerics/scalar/grp-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

//- Each edge's flux: the sum of the Riemann solutions at its Gauss points.
//  mean = kept mean + weight flux.
HWY_FLATTEN void solveGaussPoints(const Basis& basis, const Coefficients& c,
                                  const EdgeStates& states, double* flux, bool kept, double weight,
                                  double* mean)
{
    constexpr int chunk = 256;
    Array tables(std::size_t{4} * basis.size * chunk);
    const auto solveAll = [&](const auto& form) HWY_ATTR
    {
        for (std::ptrdiff_t start = 0; start < c.stride; start += chunk)
        {
            const int count = static_cast<int>(std::min<std::ptrdiff_t>(chunk, c.stride - start));
            double* const sum = flux + start;
            for (int q = 0; q < states.nGaussPoints; ++q)
            {
                const auto G = rows(c.row(q + 1) + start, c.stride, Contiguous{0});
                const StatePairs pairs(form, basis, G, states.left(q) + start,
                                       states.right(q) + start, count, tables.data());
                for (int i = 0; i < count; i += lanes)
                {
                    const V part = pairs.flux(i);
                    store(q == 0 ? part : load(sum + i) + part, sum + i);
                }
            }
            for (int i = 0; i < count; i += lanes)
            {
                const V before = kept ? load(mean + start + i) : all(0);
                store(before + fused(weight) * load(sum + i), mean + start + i);
            }
        }
    };
    withForm(basis, solveAll);
}

//- result = u - dt div(flux)
HWY_FLATTEN void eulerStep(const PackedMesh& mesh, const double* u, const double* flux, double dt,
                           double* result)
{
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const V outflow =
            netOutflow(cells, [&](const auto& edge) HWY_ATTR { return edge.whole.read(flux); });
        const auto self = cells.self().whole;
        self.write(self.read(u) - fused(all(dt) * cells.inverseArea()) * outflow, result);
    };
    forAllCells(mesh, body);
}

//- What the Runge-Kutta stages leave for the pass, and where it puts the corrections that it rejects
struct Aim
{
    const double* meanFlux;
    const Limits& limits;
    double* rejected;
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
        std::copy_n(&aim_.limits.lowest[cells.first], cells.count, sweep_.lowest + at);
        std::copy_n(&aim_.limits.highest[cells.first], cells.count, sweep_.highest + at);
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
        std::copy_n(aim_.meanFlux + edges.first, edges.count,
                    sweep_.correction() + sweep_.placeOfEdges(edges));
        subtractGodunov(edges);
    }

    void update(const Run& cells) override
    {
        CorrectedPass::update(cells);
        if (aim_.bounded) recordRejected(cells, aim_.rejected);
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

public:
    FallingBackPass(const Sweep& sweep, double duration, const Aim& aim, const Interval& bounds)
        : HighOrderPass(sweep, duration, aim), spread_(bounds.width())
    {
    }

    void reconstruct(const Run& cells) override
    {
        tabulateBasis(sweep_, cells);
        findGrpStates(sweep_, cells, aim_.bounded ? Limiter() : limiters::None(), spread_);
        takeBounds(cells);
    }

    HWY_FLATTEN void solve(const Run& edges) override
    {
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
                store(mean + fused(trouble) * (grp.flux(i) - mean), accurate + i);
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
    std::shared_ptr<const PolynomialReconstruction> reconstruction_;
    EdgeStates states_;
    Array stage_;
    Array flux_;
    Array meanFlux_;
    Smoothness smoothness_;
    Limits limits_;
    Array scratch_;

    //- A linear flux steepens no jump, and so never falls back
    bool mayFallBack(const Basis& basis) const
    {
        return bounded_ && basis.form != Basis::Form::linear;
    }

    //- From the states of u itself
    void findLimits(const Basis& basis, const Step& step)
    {
        smoothness_.measure(mesh_, step.u, states_, flux_.data());
        limits_.find(mesh_, smoothness_, step.bounds, mayFallBack(basis));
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

    //- `when` is as for ScalarRim::value
    void putOuterStates(const Step& step, int when, const double* amount)
    {
        const OrderedMesh& ordered = mesh_.ordered();
        const Carriage::Density* const density = densityOf(step);
        for (int i = 0; i < static_cast<int>(ordered.rim().size()); ++i)
        {
            const int e = ordered.rim()[i];
            const int cell = ordered.edge(e).left;
            const auto outer = [&](const ScalarRim& rim, const double* inner)
            { return rim.meeting(i).enters ? rim.value(i, when) : inner[cell]; };
            const bool product =
                density && (step.rim.meeting(i).enters || density->rim.meeting(i).enters);
            for (int q = 0; q < states_.nGaussPoints; ++q)
                states_.right(q)[e] =
                    product ? outer(step.rim, step.u) * outer(density->rim, density->values)
                            : outer(step.rim, amount);
        }
    }

    static const Carriage::Density* densityOf(const Step& step)
    {
        return step.carriage ? step.carriage->density : nullptr;
    }

    std::vector<int> selfFedCells(EdgeFlux& flux, const Step& step) const
    {
        const OrderedMesh& ordered = mesh_.ordered();
        std::vector<int> cells;
        for (int i = 0; !bounded_ && i < static_cast<int>(ordered.rim().size()); ++i)
        {
            const Coefficients& c = flux.at(step.middle());
            if (step.rim.selfFed(i, flux.basis(), c.row(0), c.stride, step.u))
                cells.push_back(ordered.edge(ordered.rim()[i]).left);
        }
        return cells;
    }

    void flatten(int cell, double value)
    {
        const OrderedMesh& ordered = mesh_.ordered();
        for (int k = 0; k < ordered.nSides(cell); ++k)
        {
            const int e = ordered.edgeOf(cell, k);
            for (int q = 0; q < states_.nGaussPoints; ++q)
                (ordered.edge(e).left == cell ? states_.left(q) : states_.right(q))[e] = value;
        }
    }

    void closeWalls(const ScalarRim& rim)
    {
        const std::vector<int>& edges = mesh_.ordered().rim();
        for (int i = 0; i < static_cast<int>(edges.size()); ++i)
        {
            if (rim.wall(i)) flux_[edges[i]] = 0;
        }
    }

    //- Finds the mean flux
    void integrate(EdgeFlux& flux, const Step& step)
    {
        const std::vector<int> selfFed = selfFedCells(flux, step);
        for (const RungeKuttaStage& stage : step.length() > 0 ? rungeKutta4() : forwardEuler())
        {
            const bool first = stage.time == 0;
            if (!first)
            {
                eulerStep(mesh_, step.amount(), flux_.data(), stage.time * step.length(),
                          stage_.data());
                mesh_.ranks().exchange({stage_.data()});
            }
            const double* const u = first ? step.amount() : stage_.data();
            reconstruction_->evaluate({u}, {&states_});
            for (const int cell : selfFed)
                flatten(cell, u[cell]);
            putOuterStates(step, static_cast<int>(2 * stage.time), u);
            if (first && bounded_) findLimits(flux.basis(), step);

            const double t = first ? step.from : (stage.time == 1 ? step.to : step.middle());
            solveGaussPoints(flux.basis(), flux.at(t), states_, flux_.data(), !first, stage.weight,
                             meanFlux_.data());
            closeWalls(step.rim);
        }
    }

    void integrateMixingRatio(EdgeFlux& flux, const Step& step, const Carriage::Density& density)
    {
        Array& unlimited = (*step.carriage->meanFluxes)[reconstruction_.get()];
        if (unlimited.empty())
        {
            integrate(flux,
                      {density.values, nullptr, step.from, step.to, step.bounds, density.rim});
            unlimited = meanFlux_;
        }
        integrate(flux, step);

        const OrderedMesh& ordered = mesh_.ordered();
        for (int e = 0, place = 0; e < ordered.nEdges(); ++e)
        {
            const OrderedMesh::Edge& edge = ordered.edge(e);
            const double inner = step.u[edge.left];
            const double outer = edge.onRim() ? step.rim.outerState(place++, inner)
                                              : step.u[edge.right < 0 ? edge.left : edge.right];
            const double carried = step.carriage->flux[e];
            meanFlux_[e] += (carried - unlimited[e]) * (carried < 0 ? outer : inner);
        }
    }

    Aim takeAim(EdgeFlux& flux, const Step& step)
    {
        densityOf(step) ? integrateMixingRatio(flux, step, *densityOf(step))
                        : integrate(flux, step);
        if (step.carriage && step.carriage->record)
            (*step.carriage->meanFluxes)[reconstruction_.get()] = meanFlux_;
        return {meanFlux_.data(), limits_, flux_.data(), bounded_};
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
                {stage_.data(), smoothness_.mismatch.data()}};
    }

    SecondCorrection correctAgain(const Aim& aim, const Step& step, double duration)
    {
        const Offer offer = offerOf(aim, step);
        return {mesh_, limits_, offer.wanted, duration, offer.u, offer.cellScratch};
    }

public:
    HighOrderStepper(const PackedMesh& mesh, const HighOrderOptions& options)
        : mesh_(mesh), bounded_(options.bounded),
          reconstruction_(PolynomialReconstruction::shared(mesh.ordered(), options.degree(),
                                                           nGaussPoints(), Limits::reach)),
          states_(mesh.ordered().nEdges(), nGaussPoints()), stage_(mesh.nCells()),
          flux_(mesh.nEdges()), meanFlux_(flux_), smoothness_(mesh), limits_(mesh)
    {
    }

    //- A third point keeps order 4 on the tight parallels round a pole. Under bounds that gains
    //  nothing, since the error at a peak is far greater.
    int nGaussPoints() const override { return mesh_.ordered().graticule() && !bounded_ ? 3 : 2; }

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
        StepReport report = mayFallBack(flux.basis())
                                ? FallingBackPass(sweep, sweep.dt, aim, step.bounds).advance()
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
            FallingBackPass({mesh_, flux, step, scratch_}, duration, aim, step.bounds).trace();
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
