// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/WaterSystem.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/stepping/highOrderKernels.H"
#include "numerics/stepping/rungeKutta.H"

namespace sphereNumerics::shallowWater
{

//- What only the high-order scheme needs
struct WaterSystem::Polynomials
{
    static constexpr int nGaussPoints = 2;

    PolynomialReconstruction reconstruction;
    SideStates states;
    std::array<Water, 2> stages;
    Primitives primitives;
    Array meanMassFlux;
    highOrderKernels::Smoothness smoothness;
    highOrderKernels::Limits limits;

    //- For finding the cells whose stencils reach the shallows; made when there first are some
    EdgeStates shallowStates;

    Polynomials(const Region& region, int degree, const Water& water, const Primitives& sized)
        : reconstruction(region.surface, degree, nGaussPoints, HighOrderOptions::reach),
          states(region.surface.nEdges(), nGaussPoints), stages{water, water}, primitives(sized),
          meanMassFlux(region.layout.nEdges()), smoothness(region.layout), limits(region.layout)
    {
    }
};

WaterSystem::WaterSystem(const Region& region, const Method& method, const Planet& planet,
                         Array bottom, Water water)
    : region_(region), method_(method), basin_{region.layout, planet,
                                               Metric(region.surface, planet.radius,
                                                      method.kind == Method::Kind::highOrder
                                                          ? Polynomials::nGaussPoints
                                                          : 1),
                                               std::move(bottom)},
      water_(std::move(water)), next_(water_), primitives_{water_.depth, water_.momentum},
      linear_(region.surface.nEdges(), 1), fluxes_{Array(region.layout.nEdges()),
                                                   vectors(region.layout.nEdges()),
                                                   vectors(region.layout.nEdges()),
                                                   Array(region.layout.nEdges())},
      force_(water_.momentum), waveRate_(water_.depth), scratch_(water_.depth)
{
    const QuietFloatingPoint quiet;
    if (method.kind == Method::Kind::highOrder)
    {
        polynomials_ =
            std::make_unique<Polynomials>(region, method.highOrder.degree(), water_, primitives_);
        polynomials_->reconstruction.evaluate({basin_.bottom.data()},
                                              {&polynomials_->states.bottom});
    }
    takeStock();
}

WaterSystem::~WaterSystem() = default;

void WaterSystem::takeStock()
{
    findPrimitives(basin_, water_, primitives_);
    const Totals own = measure(basin_, water_);
    std::vector<double> sums{own.mass, own.energy};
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

LinearOptions WaterSystem::linearOptions(double dt) const
{
    const bool constant = method_.kind == Method::Kind::godunov;
    return {constant ? std::nullopt : std::optional(method_.limiter), dt};
}

//- From the states of the step's start. Returns whether this rank has any.
bool WaterSystem::findTrouble()
{
    namespace kernels = highOrderKernels;
    Polynomials& p = *polynomials_;
    Array& trouble = p.limits.trouble;
    kernels::measureSmoothness(region_.layout, primitives_.surface.data(), p.states.surface,
                               fluxes_.mass.data(), p.smoothness);
    kernels::findLimits(region_.layout, method_.highOrder.bounded, p.smoothness,
                        basin_.metric.unitArea.data(), totals_.surface, p.limits);

    // The least influence of dry land on a polynomial would stir a lake at rest.
    Array& shallow = scratch_;
    if (findShallows(basin_, water_, shallow))
    {
        if (p.shallowStates.values.empty()) p.shallowStates = p.states.bottom;
        p.reconstruction.evaluate({shallow.data()}, {&p.shallowStates});
        kernels::measureSmoothness(region_.layout, shallow.data(), p.shallowStates,
                                   fluxes_.mass.data(), p.smoothness);
        for (int cell = 0; cell < region_.surface.nCells(); ++cell)
        {
            trouble[cell] =
                std::min(1.0, trouble[cell] + shallow[cell] + 1e6 * p.smoothness.mismatch[cell]);
        }
    }
    region_.ranks.exchange({trouble.data()});
    return *std::max_element(trouble.begin(), trouble.begin() + region_.surface.nCells()) > 0;
}

void WaterSystem::integrate(double dt)
{
    Polynomials& p = *polynomials_;
    const Water* state = &water_;
    const Primitives* primitives = &primitives_;
    bool troubled = false;
    for (std::size_t i = 0; i < rungeKutta4.size(); ++i)
    {
        p.reconstruction.evaluate(
            {primitives->surface.data(), state->momentum[0].data(), state->momentum[1].data(),
             state->momentum[2].data()},
            {&p.states.surface, &p.states.flow[0], &p.states.flow[1], &p.states.flow[2]});
        if (i == 0) troubled = findTrouble();
        if (troubled)
            reconstructLinear(basin_, *state, *primitives, linearOptions(0), linear_, scratch_);
        const double* const trouble = p.limits.trouble.data();
        solveEdges(basin_,
                   {&p.states, troubled ? &linear_ : nullptr, trouble, primitives->surface.data()},
                   fluxes_);

        const bool last = i + 1 == rungeKutta4.size();
        Water* const next = last ? nullptr : &p.stages[i % 2];
        addStage(basin_, fluxes_,
                 {i == 0, rungeKutta4[i].weight, p.meanMassFlux, force_, waveRate_, state,
                  primitives, trouble, &water_, next, last ? 0 : rungeKutta4[i + 1].time * dt},
                 scratch_);
        if (last) break;
        region_.ranks.exchange(next->fields());
        findPrimitives(basin_, *next, p.primitives);
        state = next;
        primitives = &p.primitives;
    }
}

System::Trial WaterSystem::attempt(double from, double to)
{
    const QuietFloatingPoint quiet;
    const double dt = to - from;
    end_ = to;
    if (polynomials_)
    {
        integrate(dt);
    }
    else
    {
        reconstructLinear(basin_, water_, primitives_, linearOptions(dt / 2), linear_, scratch_);
        solveEdges(basin_, {nullptr, &linear_, nullptr, scratch_.data()}, fluxes_);
        addStage(basin_, fluxes_, {true, 1, fluxes_.mass, force_, waveRate_}, scratch_);
    }
    const Array& massFlux = polynomials_ ? polynomials_->meanMassFlux : fluxes_.mass;
    const double rate =
        finishStep(basin_, {water_, primitives_, massFlux, force_, waveRate_, dt, !polynomials_},
                   scratch_, next_);

    // Inertial oscillations must be resolved too, however slow the waves.
    return {std::max(region_.ranks.maximum(rate), 2 * length(basin_.planet.rotation)), true};
}

void WaterSystem::accept()
{
    const QuietFloatingPoint quiet;
    std::swap(water_, next_);
    region_.ranks.exchange(water_.fields());
    takeStock();
}

Array WaterSystem::vorticity() const
{
    const QuietFloatingPoint quiet;
    Array result(water_.depth.size());
    findVorticity(basin_, primitives_, result);
    return result;
}

double WaterSystem::potentialEnstrophy() const
{
    const Array relative = vorticity();
    const Vectors& up = basin_.metric.up;
    const Planet& planet = basin_.planet;
    std::vector<double> sum{0};
    for (int cell = 0; cell < region_.surface.nCells(); ++cell)
    {
        if (!region_.surface.owned(cell) || water_.depth[cell] <= planet.dryDepth) continue;
        const double absolute =
            relative[cell] + 2 * dot(planet.rotation, {up[0][cell], up[1][cell], up[2][cell]});
        sum[0] += region_.surface.area(cell) * absolute * absolute / (2 * water_.depth[cell]);
    }
    region_.ranks.sum(sum);
    return planet.radius * planet.radius * sum[0];
}

} // namespace sphereNumerics::shallowWater
