// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/stepping/Stepper.H"

namespace sphereNumerics
{
namespace
{

class SweepStepper final : public Stepper
{
    const Layout& layout_;
    std::optional<Limiter> limiter_;
    Array scratch_;

public:
    SweepStepper(const Layout& layout, std::optional<Limiter> limiter)
        : layout_(layout), limiter_(limiter)
    {
    }

    bool bounded() const override { return limiter_ != Limiter::none; }

    StepReport advance(EdgeFlux& flux, const Step& step) override
    {
        const Coefficients& midway = flux.at((step.from + step.to) / 2);
        return sweep({layout_,
                      flux.basis(),
                      midway,
                      step.u,
                      step.next,
                      step.to - step.from,
                      step.bounds,
                      limiter_,
                      {},
                      step.record,
                      step.frozen},
                     scratch_);
    }
};

} // namespace

std::unique_ptr<Stepper> godunovStepper(const Region& region)
{
    return std::make_unique<SweepStepper>(region.layout, std::nullopt);
}

std::unique_ptr<Stepper> grpStepper(const Region& region, Limiter limiter)
{
    return std::make_unique<SweepStepper>(region.layout, limiter);
}

} // namespace sphereNumerics
