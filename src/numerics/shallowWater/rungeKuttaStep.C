// SPDX-License-Identifier: GPL-3.0-or-later
// highOrder for shallow water. The surface, the bottom and the momentum are polynomials, as a scalar
// is in scalar/highOrder.C, and meet at two Gauss points of each edge. Where they are in trouble,
//
//     state = (1 - trouble) polynomial + trouble linear.
//
// Each stage of the classical Runge-Kutta method is one sweep. The stages add up each edge's mean
// mass flux and each cell's mean force, and the last makes the step with those (balance-inl.H).
#include "numerics/core/highwayTargets.H"
#include "numerics/shallowWater/PolynomialWater.H"
#include "numerics/shallowWater/measure.H"
#include "numerics/shallowWater/rungeKuttaStep.H"
#include "numerics/shallowWater/rim.H"
#include "numerics/time/rungeKutta.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/shallowWater/rungeKuttaStep.C"
#include <hwy/foreach_target.h>

#include "numerics/shallowWater/balance-inl.H"
#include "numerics/shallowWater/forces-inl.H"
#include "numerics/shallowWater/linearStates-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

//- What the stages of a step share
struct Stages
{
    PolynomialWater polynomials;
    std::array<EdgeAxes, PolynomialWater::nGaussPoints> points;
    SecondMoments moments;
    Array meanMassFlux;
    Vectors meanForce;

    Stages(const Basin& basin, const HighOrderOptions& options)
        : polynomials(basin, options), points{EdgeAxes(basin.mesh.ordered(), basin.planet.radius, 0,
                                                       2),
                                              EdgeAxes(basin.mesh.ordered(), basin.planet.radius, 1,
                                                       2)},
          moments(basin.mesh.ordered())
    {
    }
};

//- `row` counts an edge's left points, then its right ones. On a rough bottom the polynomial may stray
//  far, so it can take only half of the cell's depth away.
HWY_INLINE SideState polynomialState(const PolynomialWater& water, int row, int edge,
                                     const Bank& bank, V dryDepth)
{
    const auto at = [&](const EdgeStates& field) HWY_ATTR
    {
        const double* const place = field.values.data() + row * field.stride + edge;
        prefetchAhead(place);
        return load(place);
    };
    const V surface = at(water.surface);
    const V bottom = hn::Min(at(water.bottom), bank.surface - fused(0.5) * bank.depth);
    const V3 m{at(water.momentum[0]), at(water.momentum[1]), at(water.momentum[2])};
    return {surface, bottom, perDepth(surface - bottom, dryDepth) * m};
}

HWY_INLINE SideState blend(const SideState& polynomial, const SideState& linear, V trouble)
{
    const V calm = all(1) - trouble;
    return {fused(trouble) * linear.surface + calm * polynomial.surface,
            fused(trouble) * linear.bottom + calm * polynomial.bottom,
            fused(trouble) * linear.velocity + calm * polynomial.velocity};
}

//- What every stage does
class StagePass : public Pass
{
protected:
    WaterSweep sweep_;
    Stages& stages_;
    double weight_;

    //- The whole tangential force on some cells, given that of their edges
    template<class Cells>
    HWY_INLINE V3 totalForce(const Cells& cells, const WaterWindows& w, const V3& edgeForce) const
    {
        const Planet& planet = sweep_.basin.planet;
        const auto self = cells.self();
        const RecordRows axes(sweep_.basin.axes, self.whole);
        const ConstRows3 momenta = rowsOf(sweep_.state.momentum);
        const V3 m = read(self.whole, momenta);

        // The sum of pressures round a cell has a part along the normal too, which is no force.
        const Fused pressureRate = fused(all(2 * planet.gravity / planet.radius)
                                         * self.whole.read(sweep_.state.depth.data()));
        const auto normalForceRise = [&](int k) HWY_ATTR
        {
            const auto rise = [&](const double* values) HWY_ATTR
            { return cells.neighbour(k).window.read(values) - self.window.read(values); };
            return rise(w.constraint) - pressureRate * rise(w.surface);
        };
        const CurvatureTerms curvature(
            cells, axes.vector(CellAxes::east), axes.vector(CellAxes::north),
            RecordRows(stages_.moments, self.whole).vector(0), normalForceRise,
            [&](int k) HWY_ATTR { return read(cells.neighbour(k).whole, momenta) - m; });

        const V calm = all(1) - self.whole.read(stages_.polynomials.trouble());
        const V3 up = axes.vector(CellAxes::up);
        const V3 coriolis = coriolisForce(planet, m + fused(calm * curvature.normalMomentum) * up);
        return tangential(edgeForce + (coriolis + fused(calm) * curvature.force), up);
    }

    //- The step's mean force so far, with this stage's
    HWY_INLINE V3 meanWith(const V3& force, const Contiguous& cells) const
    {
        return read(cells, rowsOf(stages_.meanForce)) + fused(weight_) * force;
    }

public:
    StagePass(const WaterSweep& sweep, Stages& stages, double weight)
        : sweep_(sweep), stages_(stages), weight_(weight)
    {
    }

    HWY_FLATTEN void prepare(int first, int end) override
    {
        const WaterWindows w = sweep_.windows;
        const Planet planet = sweep_.basin.planet;
        const int window = sweep_.basin.mesh.cellWindow();
        for (int cell = first; cell < end; cell += lanes)
        {
            const auto cells = linkTo(cell, window);
            const PreparedCells water(cells, sweep_, w);
            const V3 up = RecordRows(sweep_.basin.axes, cells.whole).vector(CellAxes::up);
            cells.window.write(constraintForce(planet, water.momentum, water.velocity, up),
                               w.constraint);
        }
    }

    void reconstruct(const Run& cells) override
    {
        if (stages_.polynomials.troubled()) findLinearStates(sweep_, cells, Limiter(), 0);
    }

    HWY_FLATTEN void solve(const Run& edges) override
    {
        const WaterWindows w = sweep_.windows;
        const Run run = edges;
        const PolynomialWater& water = stages_.polynomials;
        const double g = sweep_.basin.planet.gravity;
        const V dry = all(sweep_.basin.planet.dryDepth);
        const double* const bottoms = sweep_.basin.bottom.data();
        double* const means = stages_.meanMassFlux.data();
        const int window = sweep_.basin.mesh.edgeWindow();
        const auto body = [&](int i, const auto& left, const auto& right) HWY_ATTR
        {
            const auto edge = linkTo(run.first, window, i);
            const Bank leftBank(left, w.surface, bottoms);
            const Bank rightBank(right, w.surface, bottoms);
            const auto atPoint = [&](int q) HWY_ATTR
            {
                SideState l = polynomialState(water, q, run.first + i, leftBank, dry);
                SideState r =
                    polynomialState(water, water.nGaussPoints + q, run.first + i, rightBank, dry);
                if (water.troubled())
                {
                    const WindowStates linear(w, edge.window, window);
                    l = blend(l, linear.left, left.whole.read(water.trouble()));
                    r = blend(r, linear.right, right.whole.read(water.trouble()));
                }
                return hydrostaticFluxes(stages_.points[q], edge.whole, leftBank, l, rightBank, r,
                                         g);
            };
            static_assert(PolynomialWater::nGaussPoints == 2);
            const EdgeFluxes fluxes = atPoint(0) + atPoint(1);
            fluxes.writeTo(w, edge.window);
            edge.whole.write(edge.whole.read(means) + fused(weight_) * fluxes.mass, means);
        };
        forEachEdge(sweep_.basin.mesh, run, body);
    }
};

//- Its result is the next stage: the step's start, advanced by `ahead` with this one's rates
class EarlyStagePass final : public StagePass
{
    double ahead_;

public:
    double rate = 0;

    EarlyStagePass(const WaterSweep& sweep, Stages& stages, double weight, double ahead)
        : StagePass(sweep, stages, weight), ahead_(ahead)
    {
    }

    HWY_FLATTEN void collect(const Run& run) override
    {
        const WaterWindows w = sweep_.windows;
        const V ahead = all(ahead_);
        const Friction friction(sweep_.basin, ahead_);
        V rates = all(0);
        const auto body = [&](const auto& cells) HWY_ATTR
        {
            const auto self = cells.self().whole;
            const EdgeSums sums(cells, w);
            const V3 force = totalForce(cells, w, sums.force);
            write(self, meanWith(force, self), rowsOf(stages_.meanForce));
            rates = hn::Max(rates, sums.rate);

            const V outflow = netOutflow(cells, [&](const auto& edge) HWY_ATTR
                                         { return edge.window.read(w.mass); });
            const V depth =
                self.read(sweep_.start.depth.data()) - fused(ahead * cells.inverseArea()) * outflow;
            self.write(positivePart(depth), sweep_.result.depth.data());
            const V3 before = read(self, rowsOf(sweep_.start.momentum));
            const V3 pushed = before + fused(ahead) * force;
            write(self, friction ? friction.slowed(self, depth, before, pushed) : pushed,
                  rowsOf(sweep_.result.momentum));
        };
        forEachCell(sweep_.basin.mesh, run, body);
        rate = std::max(rate, greatestOf(rates) / 2);
    }
};

//- Makes the step, with the means in the place of this stage's mass fluxes and forces
class LastStagePass final : public StagePass
{
public:
    Totals totals;

    using StagePass::StagePass;

    HWY_FLATTEN void prepare(int first, int end) override
    {
        StagePass::prepare(first, end);
        const Planet planet = sweep_.basin.planet;
        for (int cell = first; cell < end; cell += lanes)
        {
            const auto [whole, window] = linkTo(cell, sweep_.basin.mesh.cellWindow());
            window.write(
                riemannInvariant(planet, whole.read(sweep_.start.depth.data()),
                                 length(velocityOf(sweep_.start, whole, all(planet.dryDepth)))),
                sweep_.windows.invariant);
        }
    }

    void solve(const Run& edges) override
    {
        StagePass::solve(edges);
        std::copy_n(&stages_.meanMassFlux[edges.first], edges.count,
                    sweep_.windows.mass + (edges.first & (sweep_.basin.mesh.edgeWindow() - 1)));
    }

    HWY_FLATTEN void collect(const Run& run) override
    {
        const WaterWindows w = sweep_.windows;
        const auto body = [&](const auto& cells) HWY_ATTR
        {
            const auto self = cells.self();
            const EdgeSums sums(cells, w);
            write(self.window, meanWith(totalForce(cells, w, sums.force), self.whole), w.force);
            self.window.write(sums.supply(cells, sweep_), w.supply);
        };
        forEachCell(sweep_.basin.mesh, run, body);
    }

    void update(const Run& cells) override
    {
        updateCells(sweep_, cells,
                    [](const V3& /*before*/, const V3& m, const V3& /*up*/) HWY_ATTR { return m; });
        measure(sweep_.basin, sweep_.result, cells, totals);
    }
};

class RungeKuttaWaterStepper final : public WaterStepper
{
    const Basin& basin_;
    Stages stages_;
    std::array<Water, 2> between_;
    Array scratch_;

public:
    RungeKuttaWaterStepper(const Basin& basin, const HighOrderOptions& options)
        : basin_(basin),
          stages_(basin, options), between_{Water(basin.mesh.nCells()), Water(basin.mesh.nCells())}
    {
        stages_.meanMassFlux.resize(basin.mesh.nEdges());
    }

    //- Four stages are stable for longer steps than one is
    CourantLimits courantLimits() const override { return {1.3, 1.3}; }

    WaterReport advance(const WaterStep& step) override
    {
        const PackedMesh& mesh = basin_.mesh;
        const WaterWindows windows = carveWindows(mesh, scratch_);
        stages_.polynomials.evaluate(step.start);
        stages_.polynomials.findTrouble(step, stages_.meanMassFlux.data());
        stages_.meanMassFlux.assign(mesh.nEdges(), 0);
        for (Array& component : stages_.meanForce)
            component.assign(mesh.nCells(), 0);

        const RungeKuttaTable table = rungeKutta4();
        const Water* state = &step.start;
        double rate = 0;
        for (std::size_t i = 0; i + 1 < table.size(); ++i)
        {
            Water& next = between_[i % 2];
            const WaterSweep sweep{basin_, step.start, *state, next, step.dt, windows};
            EarlyStagePass pass(sweep, stages_, table[i].weight, table[i + 1].time * step.dt);
            traverseWithRim(sweep, pass);
            if (i == 0) rate = pass.rate;
            mesh.ranks().exchange(next.fields());
            stages_.polynomials.evaluate(next);
            state = &next;
        }
        const WaterSweep sweep{basin_, step.start, *state, step.result, step.dt, windows};
        LastStagePass pass(sweep, stages_, table.back().weight);
        const double outflow = traverseWithRim(sweep, pass);
        return {rate, pass.totals, outflow};
    }
};

std::unique_ptr<WaterStepper> newRungeKuttaWaterStepper(const Basin& basin,
                                                        const HighOrderOptions& options)
{
    return std::make_unique<RungeKuttaWaterStepper>(basin, options);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(newRungeKuttaWaterStepper);

std::unique_ptr<shallowWater::WaterStepper>
shallowWater::highOrderStepper(const Basin& basin, const HighOrderOptions& options)
{
    return HWY_DYNAMIC_DISPATCH(newRungeKuttaWaterStepper)(basin, options);
}

} // namespace sphereNumerics
#endif
