// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/WaterSystem.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/shallowWater/kernels.H"
#include "numerics/stepping/highOrderKernels.H"
#include "numerics/stepping/rungeKutta.H"

namespace sphereNumerics::shallowWater
{

//- What only the high-order scheme needs
struct WaterSystem::Polynomials
{
    PolynomialReconstruction reconstruction;
    SideStates states;
    std::array<Water, 2> stages;
    Array surface;
    Array meanMassFlux;
    Vectors meanForce;
    Array unitAreas;
    highOrderKernels::Smoothness smoothness;
    highOrderKernels::Limits limits;

    //- For finding the cells whose stencils reach the shallows. The states are sized when there first are some.
    Array shallow;
    EdgeStates shallowStates;

    Polynomials(const Region& region, int degree, const Water& sized)
        : reconstruction(region.surface, degree, SideStates::nGaussPoints, HighOrderOptions::reach),
          states(region.surface.nEdges()), stages{sized, sized}, surface(sized.depth),
          meanMassFlux(region.layout.nEdges()), meanForce(sized.momentum),
          unitAreas(surface.size()), smoothness(region.layout), limits(region.layout),
          shallow(unitAreas)
    {
        for (int cell = 0; cell < region.surface.nCells(); ++cell)
            unitAreas[cell] = region.surface.area(cell);
    }
};

WaterSystem::WaterSystem(const Region& region, const Method& method, const Planet& planet,
                         Array bottom, Water water)
    : region_(region), method_(method), basin_{region.layout, planet,
                                               Metric(region.surface, planet.radius,
                                                      method.kind == Method::Kind::highOrder
                                                          ? SideStates::nGaussPoints
                                                          : 1),
                                               std::move(bottom)},
      water_(std::move(water)), next_(water_)
{
    const QuietFloatingPoint quiet;
    if (method.kind == Method::Kind::highOrder)
    {
        polynomials_ = std::make_unique<Polynomials>(region, method.highOrder.degree(), water_);
        polynomials_->reconstruction.evaluate({basin_.bottom.data()},
                                              {&polynomials_->states.bottom});
    }
    Totals own;
    for (const Layout::Run& run : region.layout.cellRuns())
        measure(basin_, water_, run, own);
    takeStock(own);
}

WaterSystem::~WaterSystem() = default;

void WaterSystem::takeStock(const Totals& own)
{
    std::vector<double> sums{static_cast<double>(own.mass), static_cast<double>(own.energy)};
    std::vector<double> extremes{-own.depth.low, own.depth.high, -own.surface.low, own.surface.high,
                                 own.greatestSpeed};
    region_.ranks.sum(sums);
    region_.ranks.maximise(extremes);
    totals_ = {
        sums[0], sums[1], {-extremes[0], extremes[1]}, {-extremes[2], extremes[3]}, extremes[4]};
    if (totals_.surface.low > totals_.surface.high) totals_.surface = {0, 0};
    if (!std::isfinite(totals_.energy))
        throw Error(text("The solution is not finite at t = ", end_,
                         ". Use a limited scheme, or lower maxCo."));
}

//- From the states of the step's start. Returns whether this rank has any.
bool WaterSystem::findTrouble()
{
    namespace kernels = highOrderKernels;
    Polynomials& p = *polynomials_;
    Array& trouble = p.limits.trouble;
    double* const edgeScratch = p.meanMassFlux.data();
    kernels::measureSmoothness(region_.layout, p.surface.data(), p.states.surface, edgeScratch,
                               p.smoothness);
    kernels::findLimits(region_.layout, method_.highOrder.bounded, p.smoothness, p.unitAreas.data(),
                        totals_.surface, p.limits);

    // The least influence of dry land on a polynomial would stir a lake at rest.
    Array& shallow = p.shallow;
    if (findShallows(basin_, water_, shallow))
    {
        if (p.shallowStates.values.empty()) p.shallowStates = p.states.bottom;
        p.reconstruction.evaluate({shallow.data()}, {&p.shallowStates});
        kernels::measureSmoothness(region_.layout, shallow.data(), p.shallowStates, edgeScratch,
                                   p.smoothness);
        for (int cell = 0; cell < region_.surface.nCells(); ++cell)
        {
            trouble[cell] =
                std::min(1.0, trouble[cell] + shallow[cell] + 1e6 * p.smoothness.mismatch[cell]);
        }
    }
    region_.ranks.exchange({trouble.data()});
    return *std::max_element(trouble.begin(), trouble.begin() + region_.surface.nCells()) > 0;
}

WaterReport WaterSystem::integrate(double dt)
{
    const auto limiter =
        method_.kind == Method::Kind::godunov ? std::nullopt : std::optional(method_.limiter);
    if (!polynomials_)
        return sweep({basin_, water_, water_, next_, dt, limiter, nullptr}, scratch_);

    Polynomials& p = *polynomials_;
    const Water* state = &water_;
    bool troubled = false;
    double rate = 0;
    for (std::size_t i = 0;; ++i)
    {
        std::transform(state->depth.begin(), state->depth.end(), basin_.bottom.begin(),
                       p.surface.begin(), std::plus<>());
        const ConstRows3 m = rowsOf(state->momentum);
        std::array<EdgeStates, 3>& sides = p.states.momentum;
        p.reconstruction.evaluate({p.surface.data(), m[0], m[1], m[2]},
                                  {&p.states.surface, &sides[0], &sides[1], &sides[2]});
        const bool first = i == 0;
        const bool last = i + 1 == rungeKutta4.size();
        if (first) troubled = findTrouble();

        const PolynomialStage stage{p.states,
                                    p.limits.trouble.data(),
                                    troubled,
                                    first,
                                    last,
                                    rungeKutta4[i].weight,
                                    p.meanMassFlux,
                                    p.meanForce,
                                    last ? 0 : rungeKutta4[i + 1].time * dt};
        Water& result = last ? next_ : p.stages[i % 2];
        const WaterReport report =
            sweep({basin_, water_, *state, result, dt, limiter, &stage}, scratch_);
        if (first) rate = report.rate;
        if (last) return {rate, report.totals};
        region_.ranks.exchange(result.fields());
        state = &result;
    }
}

System::Trial WaterSystem::attempt(double from, double to)
{
    const QuietFloatingPoint quiet;
    end_ = to;
    const WaterReport report = integrate(to - from);
    nextTotals_ = report.totals;

    // Inertial oscillations must be resolved too, however slow the waves.
    return {std::max(region_.ranks.maximum(report.rate), 2 * length(basin_.planet.rotation)), true};
}

void WaterSystem::accept()
{
    const QuietFloatingPoint quiet;
    std::swap(water_, next_);
    region_.ranks.exchange(water_.fields());
    takeStock(nextTotals_);
}

Array WaterSystem::vorticity() const
{
    const QuietFloatingPoint quiet;
    Array result(water_.depth.size());
    findVorticity(basin_, water_, result);
    return result;
}

double WaterSystem::potentialEnstrophy() const
{
    const Array relative = vorticity();
    const Planet& planet = basin_.planet;
    std::vector<double> sum{0};
    for (int cell = 0; cell < region_.surface.nCells(); ++cell)
    {
        if (!region_.surface.owned(cell) || water_.depth[cell] <= planet.dryDepth) continue;
        const double absolute =
            relative[cell] + 2 * dot(planet.rotation, basin_.metric.axes.get(cell, Metric::up));
        sum[0] += region_.surface.area(cell) * absolute * absolute / (2 * water_.depth[cell]);
    }
    region_.ranks.sum(sum);
    return planet.radius * planet.radius * sum[0];
}

} // namespace sphereNumerics::shallowWater
