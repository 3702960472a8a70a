// SPDX-License-Identifier: GPL-3.0-or-later
// highOrder for shallow water. The surface, bottom and momentum are polynomials, like a scalar in
// scalar/MeanFlux.C, and meet at each edge's Gauss points. Where they are in trouble,
//
//     state = (1 - trouble) polynomial + trouble linear.
//
// Each stage of the classical Runge-Kutta method is one sweep. The stages add up each edge's mean
// mass flux and each cell's mean force, and the last makes the step with those (balance-inl.H).
#include "numerics/shallowWater/cellMeans.H"
#include "numerics/shallowWater/plumbing/totals.H"
#include "numerics/shallowWater/steppers.H"
#include "numerics/shallowWater/boundaries.H"
#include "numerics/time/rungeKutta.H"
#include "numerics/shallowWater/balance-inl.H"
#include "numerics/shallowWater/forces/sum-inl.H"
#include "numerics/shallowWater/linearStates-inl.H"
#include "numerics/shallowWater/polynomialStates-inl.H"

namespace sphereNumerics::shallowWater
{

//- The Courant numbers up to which four stages are safely stable: polynomial, and linear states
constexpr double smoothLimit = 1.6;
constexpr double troubledLimit = 1.3;

//- What the stages of a step share
struct Stages
{
    PolynomialWater polynomials;
    Array meanMassFlux;
    Vectors meanForce;

    //- The surface of the stage in hand, and of the next
    Array surface;
    Array nextSurface;

    Stages(const Basin& basin, const Method& method)
        : polynomials(basin, method), meanMassFlux(basin.mesh.nEdges()),
          surface(basin.mesh.nCells()), nextSurface(surface)
    {
        meanForce.fill(surface);
    }
};

//- A side's water with its discharge, which stays smooth over a rough bottom as a velocity does not
struct DischargeState
{
    V surface;
    V bottom;
    V3 discharge;
    V tilt;

    //- On a rough bottom the polynomial may stray far, so it can take only half of the cell's
    //  depth away, and the tilt a quarter
    HWY_INLINE DischargeState(const PolynomialWater& water, const GaussPoints& points, int hand,
                              int q, const CellLevel& cell)
        : surface(points.value(water.states[0], hand, q)),
          discharge(points.vector(water.states, hand, q))
    {
        const RecordRows bottoms(water.bottoms[q], points.edges.whole);
        const V most = all(0.25) * cell.depth;
        bottom = hn::Min(bottoms.number(BottomAtGaussPoints::leftHeight + hand),
                         cell.surface - fused(0.5) * cell.depth);
        tilt = hn::Max(hn::Min(bottoms.number(BottomAtGaussPoints::leftTilt + hand), most),
                       hn::Neg(most));
    }

    HWY_INLINE void blend(const SideState& linear, V trouble)
    {
        // Where there is no trouble, the linear state may be stale.
        const V calm = all(1) - trouble;
        const auto mix = [&](V& smooth, V rough)
        { smooth = fused(trouble) * hn::IfThenElseZero(trouble > all(0), rough) + calm * smooth; };
        const V depth = positivePart(linear.surface - linear.bottom);
        mix(surface, linear.surface);
        mix(bottom, linear.bottom);
        mix(discharge.x, depth * linear.velocity.x);
        mix(discharge.y, depth * linear.velocity.y);
        mix(discharge.z, depth * linear.velocity.z);
        tilt = calm * tilt;
    }

    HWY_INLINE SideState withVelocity(V dryDepth) const
    {
        return {surface, bottom, perDepth(surface - bottom, dryDepth) * discharge, tilt};
    }
};

//- What every stage does
class StagePass : public Pass
{
protected:
    WaterSweep sweep_;
    Stages& stages_;
    const RungeKuttaStage& stage_;

    struct Push
    {
        //- The whole tangential force
        V3 force;

        //- The normal part of the mean momentum
        V3 normal;
    };

    //- The push on some cells, given the force of their edges
    template<class Cells>
    HWY_INLINE Push pushOn(const Cells& cells, const WaterWindows& w, const V3& edgeForce) const
    {
        const Planet& planet = sweep_.basin.planet;
        const auto self = cells.self();
        const ConstRows3 momenta = rowsOf(sweep_.state.momentum);
        const Moments moments(stages_.polynomials, self.whole);
        RecordRows(stages_.polynomials.moments, self.whole).prefetch();
        RecordRows(sweep_.basin.axes, self.whole).prefetch();
        const V calm = all(1) - self.whole.read(stages_.polynomials.trouble());
        const V3 up = RecordRows(sweep_.basin.axes, self.whole).vector(CellAxes::up);

        // The sum of pressures round a cell has a part along the normal too, which is no force.
        const Fused pressureRate = fused(all(2 * planet.gravity / planet.radius)
                                         * self.whole.read(sweep_.state.depth.data()));
        const Slope normalForce = slopeOf(
            cells, [&](const auto& at)
            { return at.window.read(w.constraint) - pressureRate * at.window.read(w.surface); });

        const V3 normal = calm * moments.normalMean(cells, momenta) * up;
        const V3 coriolis =
            coriolisForce(planet, tangential(read(self.whole, momenta), up) + normal);
        return {tangential(
                    edgeForce + (coriolis + fused(calm) * moments.tangentialMean(normalForce)), up),
                normal};
    }

    //- The step's mean force so far, with this stage's
    HWY_INLINE V3 meanWith(const V3& force, const Contiguous& cells) const
    {
        return (stage_.time > 0 ? read(cells, rowsOf(stages_.meanForce)) : all(Vec3()))
               + fused(stage_.weight) * force;
    }

public:
    StagePass(const WaterSweep& sweep, Stages& stages, const RungeKuttaStage& stage)
        : sweep_(sweep), stages_(stages), stage_(stage)
    {
    }

    HWY_FLATTEN void prepare(int first, int end) override
    {
        const WaterWindows w = sweep_.windows;
        const Planet planet = sweep_.basin.planet;
        const Window window = sweep_.basin.mesh.cellWindow();
        for (int cell = first; cell < end; cell += lanes)
        {
            const auto cells = linkTo(cell, window);
            const PreparedCells water(cells, sweep_, w);
            const RecordRows axes(sweep_.basin.axes, cells.whole);
            const V3 up = axes.vector(CellAxes::up);
            axes.prefetch(32 * packet);
            cells.window.write(constraintForce(planet, water.momentum, water.velocity, up),
                               w.constraint);
        }
    }

    void reconstruct(const Run& cells) override
    {
        PolynomialWater& water = stages_.polynomials;
        const ConstRows3 m = rowsOf(sweep_.state.momentum);
        water.reconstruction.evaluate(cells, {stages_.surface.data(), m[0], m[1], m[2]},
                                      water.states);
        const double* const trouble = water.trouble() + cells.first;
        if (water.troubled()
            && std::any_of(trouble, trouble + cells.count, [](double share) { return share > 0; }))
            findLinearStates(sweep_, cells, water.limiter, 0);
    }

    HWY_FLATTEN void solve(const Run& edges) override
    {
        const WaterWindows w = sweep_.windows;
        const Run run = edges;
        const PolynomialWater& water = stages_.polynomials;
        const double g = sweep_.basin.planet.gravity;
        const V dry = all(sweep_.basin.planet.dryDepth);
        const double* const bottoms = sweep_.basin.effectiveBottom().data();
        double* const means = stages_.meanMassFlux.data();
        const V limited = all(keepsBounds(water.limiter) ? 1 : 0);
        const Window window = sweep_.basin.mesh.edgeWindow();
        const auto body = [&](int i, const auto& left, const auto& right)
        {
            const auto edge = linkTo(run.first, window, i);
            const CellLevel leftCell(left, w.surface, bottoms);
            const CellLevel rightCell(right, w.surface, bottoms);
            const GaussPoints points(water, edge);
            const V leftTrouble = water.troubled() ? left.whole.read(water.trouble()) : all(0);
            const V rightTrouble = water.troubled() ? right.whole.read(water.trouble()) : all(0);
            const bool blending = any(leftTrouble + rightTrouble > all(0));
            const V shearDamping = edge.whole.read(water.shearDamping.data())
                                   * (all(1) - limited * hn::Max(leftTrouble, rightTrouble));
            EdgeFluxes fluxes{all(0), all(0), all(Vec3()), all(Vec3())};
#pragma GCC unroll 3
            for (int q = 0; q < 3; ++q)
            {
                if (q == points.count) break;
                RecordRows(water.bottoms[q], edge.whole).prefetch();
                RecordRows(water.points[q], edge.whole).prefetch();
                DischargeState l(water, points, 0, q, leftCell);
                DischargeState r(water, points, 1, q, rightCell);
                if (blending)
                {
                    const WindowStates linear(w, edge.window, window);
                    l.blend(linear.left, leftTrouble);
                    r.blend(linear.right, rightTrouble);
                }
                fluxes =
                    fluxes
                    + hydrostaticFluxes(water.points[q], edge.whole, leftCell, l.withVelocity(dry),
                                        rightCell, r.withVelocity(dry), g, shearDamping);
            }
            fluxes.writeTo(w, edge.window);
            edge.whole.write((stage_.time > 0 ? edge.whole.read(means) : all(0))
                                 + fused(stage_.weight) * fluxes.mass,
                             means);
        };
        forEachEdge(sweep_.basin.mesh, run, body);
    }
};

//- A pass that gives the next stage: the step's start, advanced with this one's rates
class EarlyStagePass final : public StagePass
{
public:
    double rate = 0;

    using StagePass::StagePass;

    HWY_FLATTEN void collect(const Run& run) override
    {
        const WaterWindows w = sweep_.windows;
        const Planet planet = sweep_.basin.planet;
        const double duration = stage_.ahead * sweep_.dt;
        const V ahead = all(duration);
        V rates = all(0);
        const auto body = [&](const auto& cells)
        {
            const auto self = cells.self().whole;
            const EdgeSums sums(cells, w);
            const Push push = pushOn(cells, w, sums.force);
            write(self, meanWith(push.force, self), rowsOf(stages_.meanForce));
            const V trouble = self.read(stages_.polynomials.trouble());
            rates = hn::Max(
                rates, sums.rate * (all(1) + fused(smoothLimit / troubledLimit - 1) * trouble));

            const V outflow =
                netOutflow(cells, [&](const auto& edge) { return edge.window.read(w.mass); });
            const V depth =
                self.read(sweep_.start.depth.data()) - fused(ahead * cells.inverseArea()) * outflow;
            self.write(positivePart(depth), sweep_.result.depth.data());
            self.write(positivePart(depth) + self.read(sweep_.basin.effectiveBottom().data()),
                       stages_.nextSurface.data());
            const V3 before = read(self, rowsOf(sweep_.start.momentum));
            const StagedCells forced{
                withMomentum(sweep_.basin, planet, self, duration, depth, before)};
            write(self, withForces(forced, before + fused(ahead) * push.force) + push.normal,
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
                    sweep_.windows.mass + edges.slot);
    }

    HWY_FLATTEN void collect(const Run& run) override
    {
        const WaterWindows w = sweep_.windows;
        const auto body = [&](const auto& cells)
        {
            const auto self = cells.self();
            const EdgeSums sums(cells, w);
            write(self.window, meanWith(pushOn(cells, w, sums.force).force, self.whole), w.force);
            sums.writeLimits(cells, sweep_, w);
        };
        forEachCell(sweep_.basin.mesh, run, body);
        recordCrossing(sweep_, run);
    }

    void update(const Run& cells) override
    {
        updateCells<StagedCells>(sweep_, cells);
        measure(sweep_.basin, sweep_.result, cells, totals);
    }
};

class RungeKuttaWaterStepper final : public WaterStepper
{
    const Basin& basin_;
    Stages stages_;
    std::array<Water, 2> between_;
    WindowStore store_;
    WaterWindows windows_{{basin_.mesh, store_}};

public:
    RungeKuttaWaterStepper(const Basin& basin, const Method& method)
        : basin_(basin),
          stages_(basin, method), between_{Water(basin.mesh.nCells()), Water(basin.mesh.nCells())}
    {
    }

    CourantLimits courantLimits() const override { return {smoothLimit, smoothLimit}; }

    void findHighOrderOutput(const Water& water, const Totals& totals, Flow& flow) override
    {
        shallowWater::findHighOrderOutput(stages_.polynomials, water, totals, flow);
    }

    WaterReport advance(const WaterStep& step) override
    {
        const PackedMesh& mesh = basin_.mesh;
        stages_.polynomials.survey(step.start, step.totals, stages_.surface);
        between_[1].depth = step.start.depth;
        addNormalParts(stages_.polynomials, step.start.momentum, between_[1].momentum);

        const RungeKuttaTable table = rungeKutta4();
        const Water* state = &between_[1];
        double rate = 0;
        for (std::size_t i = 0; i + 1 < table.size(); ++i)
        {
            Water& next = between_[i % 2];
            const WaterSweep sweep{basin_,        step.start, *state,  next,
                                   step.crossing, step.dt,    windows_};
            EarlyStagePass pass(sweep, stages_, table[i]);
            PolynomialBoundary boundary(sweep, stages_.polynomials.states);
            traverse(mesh, pass, boundary);
            if (i == 0) rate = pass.rate;
            stages_.surface.swap(stages_.nextSurface);
            std::vector<double*> fields = next.fields();
            fields.push_back(stages_.surface.data());
            mesh.ranks().exchange(fields);
            state = &next;
        }
        const WaterSweep sweep{basin_,        step.start, *state,  step.result,
                               step.crossing, step.dt,    windows_};
        LastStagePass pass(sweep, stages_, table.back());
        PolynomialBoundary boundary(sweep, stages_.polynomials.states);
        traverse(mesh, pass, boundary);
        return {rate, pass.totals, boundary.flow()};
    }
};

std::unique_ptr<WaterStepper> highOrderStepper(const Basin& basin, const Method& method)
{
    return std::make_unique<RungeKuttaWaterStepper>(basin, method);
}

} // namespace sphereNumerics::shallowWater
