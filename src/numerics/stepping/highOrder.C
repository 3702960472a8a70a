// SPDX-License-Identifier: GPL-3.0-or-later
// An unlimited Runge-Kutta step gives each edge's mean flux. The sweep then takes as much of it as
// keeps the bounds, so the limiting is done once a step, not once a stage.
#include "numerics/stepping/highOrder.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/stepping/highOrderKernels.H"
#include "numerics/stepping/rungeKutta.H"

namespace sphereNumerics
{
namespace
{

class HighOrderStepper final : public Stepper
{
    Region region_;
    bool bounded_;
    std::shared_ptr<const PolynomialReconstruction> reconstruction_;
    EdgeStates states_;
    Array stage_;
    Array flux_;
    Array meanFlux_;
    highOrderKernels::Smoothness smoothness_;
    highOrderKernels::Limits limits_;
    Array unitAreas_;
    Array scratch_;

    //- From the states of u itself
    void findLimits(const Basis& basis, const Step& step)
    {
        highOrderKernels::measureSmoothness(region_.layout, step.u, states_, flux_.data(),
                                            smoothness_);
        highOrderKernels::findLimits(region_.layout, basis.form != Basis::Form::linear, smoothness_,
                                     unitAreas_.data(), step.bounds, limits_);
        region_.ranks.exchange(
            {limits_.lowest.data(), limits_.highest.data(), limits_.trouble.data()});
    }

    void integrate(EdgeFlux& flux, const Step& step)
    {
        const double middle = (step.from + step.to) / 2;
        for (const RungeKuttaStage& stage : rungeKutta4)
        {
            const bool first = stage.time == 0;
            if (!first)
            {
                highOrderKernels::eulerStep(region_.layout, step.u, flux_.data(),
                                            stage.time * (step.to - step.from), stage_.data());
                region_.ranks.exchange({stage_.data()});
            }
            reconstruction_->evaluate({first ? step.u : stage_.data()}, {&states_});
            if (first && bounded_) findLimits(flux.basis(), step);

            const double t = first ? step.from : (stage.time == 1 ? step.to : middle);
            highOrderKernels::solveEdges(flux.basis(), flux.at(t), states_, flux_.data(), first,
                                         step.frozen ? 1 : stage.weight, meanFlux_.data());
            if (step.frozen) return;
        }
    }

    void correctAgain(const Step& step, StepReport& report)
    {
        Array applied(step.record ? flux_.size() : 0);
        const StepReport again = highOrderKernels::correctAgain(
            region_.layout, region_.ranks, limits_, flux_.data(), step.to - step.from, step.next,
            {stage_.data(), smoothness_.mismatch.data()}, step.record ? applied.data() : nullptr);
        for (std::size_t e = 0; e < applied.size(); ++e)
            step.record->correction[e] += applied[e];
        report.mass = again.mass;
        report.range = again.range;
    }

public:
    HighOrderStepper(const Region& region, const HighOrderOptions& options)
        : region_(region), bounded_(options.bounded),
          reconstruction_(PolynomialReconstruction::shared(
              region.surface, options.degree(), nGaussPoints(), HighOrderOptions::reach)),
          states_(region.surface.nEdges(), nGaussPoints()), stage_(region.layout.nCells()),
          flux_(region.layout.nEdges()), meanFlux_(flux_), smoothness_(region.layout),
          limits_(region.layout), unitAreas_(stage_)
    {
        for (int cell = 0; cell < region.surface.nCells(); ++cell)
            unitAreas_[cell] = region.surface.area(cell);
    }

    //- A third point keeps order 4 on the tight parallels round a pole. Under bounds that gains
    //  nothing, since the error at a peak is far greater.
    int nGaussPoints() const override { return region_.surface.graticule() && !bounded_ ? 3 : 2; }

    bool bounded() const override { return bounded_; }

    StepReport advance(EdgeFlux& flux, const Step& step) override
    {
        const QuietFloatingPoint quiet;
        integrate(flux, step);

        // A linear flux never falls back, so GRP's need not be computed.
        std::optional<Limiter> fallback = bounded_ ? Limiter::BarthJespersen : Limiter::none;
        if (bounded_ && flux.basis().form == Basis::Form::linear && !step.record) fallback.reset();

        const Target target{meanFlux_.data(), limits_.trouble.data(), limits_.lowest.data(),
                            limits_.highest.data(), bounded_ ? flux_.data() : nullptr};
        StepReport report = sweep({region_.layout, flux.basis(), flux.at((step.from + step.to) / 2),
                                   step.u, step.next, step.to - step.from, step.bounds, fallback,
                                   target, step.record, step.frozen},
                                  scratch_);
        if (bounded_) correctAgain(step, report);
        if (!bounded_) report.overshoot = 0;
        return report;
    }
};

} // namespace

int HighOrderOptions::haloLayers() const
{
    return PolynomialReconstruction::haloLayers(degree(), reach);
}

std::unique_ptr<Stepper> highOrderStepper(const Region& region, const HighOrderOptions& options)
{
    return std::make_unique<HighOrderStepper>(region, options);
}

} // namespace sphereNumerics
