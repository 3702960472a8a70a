// SPDX-License-Identifier: GPL-3.0-or-later
// Godunov's and the GRP scheme for shallow water: a whole step in one sweep.
//
//   1. The states at each edge are the cells' own, or linear ones half a step on (linearStates.C).
//   2. One Riemann problem at the edge's midpoint gives its fluxes (hydrostatic-inl.H, hllc-inl.H).
//   3. The cells add those up (balance-inl.H), and are turned by the Coriolis force (forces-inl.H).
#include "numerics/core/highwayTargets.H"
#include "numerics/shallowWater/linearStep.H"
#include "numerics/shallowWater/measure.H"
#include "numerics/shallowWater/rim.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/shallowWater/linearStep.C"
#include <hwy/foreach_target.h>

#include "numerics/shallowWater/balance-inl.H"
#include "numerics/shallowWater/forces-inl.H"
#include "numerics/shallowWater/linearStates-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

using StateFinder = std::function<void(const WaterSweep&, const Run&)>;

//- For GRP without a limiter: the least that is stable round the poles of all webs is 0.4
constexpr double unlimitedShearDamping = 0.5;

class LinearWaterPass final : public Pass
{
    WaterSweep sweep_;
    const EdgeAxes& midpoints_;
    const StateFinder& findStates_;
    double shearDamping_;

public:
    WaterReport report;

    //- See WaterStep
    double* rates = nullptr;

    LinearWaterPass(const WaterSweep& sweep, const EdgeAxes& midpoints,
                    const StateFinder& findStates, double shearDamping)
        : sweep_(sweep), midpoints_(midpoints), findStates_(findStates), shearDamping_(shearDamping)
    {
    }

    HWY_FLATTEN void prepare(int first, int end) override
    {
        const WaterWindows w = sweep_.windows;
        const Planet planet = sweep_.basin.planet;
        const int window = sweep_.basin.mesh.cellWindow();
        const Friction friction(sweep_.basin, sweep_.dt / 2);
        for (int cell = first; cell < end; cell += lanes)
        {
            const auto cells = linkTo(cell, window);
            const PreparedCells water(cells, sweep_, w);
            const V speed = length(water.velocity);
            cells.window.write(riemannInvariant(planet, water.depth, speed), w.invariant);
            if (friction)
                cells.window.write(friction.share(cells.whole, water.depth, speed), w.unslowed);
        }
    }

    void reconstruct(const Run& cells) override { findStates_(sweep_, cells); }

    HWY_FLATTEN void solve(const Run& edges) override
    {
        const WaterWindows w = sweep_.windows;
        const Run run = edges;
        const double g = sweep_.basin.planet.gravity;
        const V shearDamping = all(shearDamping_);
        const double* const bottoms = sweep_.basin.bottom.data();
        const int window = sweep_.basin.mesh.edgeWindow();
        const auto body = [&](int i, const auto& left, const auto& right) HWY_ATTR
        {
            const auto edge = linkTo(run.first, window, i);
            const WindowStates states(w, edge.window, window);
            hydrostaticFluxes(midpoints_, edge.whole, Bank(left, w.level, bottoms), states.left,
                              Bank(right, w.level, bottoms), states.right, g, shearDamping)
                .writeTo(w, edge.window);
        };
        forEachEdge(sweep_.basin.mesh, run, body);
    }

    HWY_FLATTEN void collect(const Run& run) override
    {
        const WaterWindows w = sweep_.windows;
        V rate = all(0);
        const auto body = [&](const auto& cells) HWY_ATTR
        {
            const EdgeSums sums(cells, w);
            write(cells.self().window, sums.force, w.force);
            cells.self().window.write(sums.supply(cells, sweep_), w.supply);
            rate = hn::Max(rate, sums.rate);
            if (rates) cells.self().whole.write(sums.rate, rates);
        };
        forEachCell(sweep_.basin.mesh, run, body);
        report.rate = std::max(report.rate, greatestOf(rate) / 2);
    }

    void update(const Run& cells) override
    {
        const HalfTurn turning(sweep_.basin.planet, sweep_.dt);
        updateCells(sweep_, cells,
                    [turning](const V3& before, const V3& pushed, const V3& up) HWY_ATTR
                    { return turning.twice(before, pushed, up); });
        measure(sweep_.basin, sweep_.result, cells, report.totals);
    }
};

class LinearWaterStepper final : public WaterStepper
{
    const Basin& basin_;
    EdgeAxes midpoints_;
    StateFinder findStates_;
    double shearDamping_;
    Array scratch_;

public:
    LinearWaterStepper(const Basin& basin, StateFinder findStates, double shearDamping)
        : basin_(basin), midpoints_(basin.mesh.ordered(), basin.planet.radius),
          findStates_(std::move(findStates)), shearDamping_(shearDamping)
    {
    }

    bool keepsRest() const override { return true; }

    WaterReport advance(const WaterStep& step) override
    {
        const WaterSweep sweep{basin_,      step.start, step.start,
                               step.result, step.dt,    carveWindows(basin_.mesh, scratch_)};
        LinearWaterPass pass(sweep, midpoints_, findStates_, shearDamping_);
        pass.rates = step.rates;
        pass.report.rim = traverseWithRim(sweep, pass, step.activity);
        return pass.report;
    }
};

std::unique_ptr<WaterStepper> newGodunovWaterStepper(const Basin& basin)
{
    return std::make_unique<LinearWaterStepper>(basin, findConstantStates, 0);
}

std::unique_ptr<WaterStepper> newGrpWaterStepper(const Basin& basin, Limiter limiter)
{
    return std::make_unique<LinearWaterStepper>(
        basin,
        [limiter](const WaterSweep& sweep, const Run& cells)
        { findLinearStates(sweep, cells, limiter, sweep.dt); },
        keepsBounds(limiter) ? 0 : unlimitedShearDamping);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(newGodunovWaterStepper);
HWY_EXPORT(newGrpWaterStepper);

std::unique_ptr<shallowWater::WaterStepper> shallowWater::godunovStepper(const Basin& basin)
{
    return HWY_DYNAMIC_DISPATCH(newGodunovWaterStepper)(basin);
}

std::unique_ptr<shallowWater::WaterStepper> shallowWater::grpStepper(const Basin& basin,
                                                                     Limiter limiter)
{
    return HWY_DYNAMIC_DISPATCH(newGrpWaterStepper)(basin, limiter);
}

} // namespace sphereNumerics
#endif
