// SPDX-License-Identifier: GPL-3.0-or-later
// Godunov's and the GRP scheme for shallow water: a whole step in one sweep.
//
//   1. The states at each edge are the cells' own, or linear ones half a step on (linearStates.C).
//   2. One Riemann problem at the edge's midpoint gives its fluxes (hydrostatic-inl.H, hllc-inl.H).
//   3. The cells add those up (balance-inl.H), and feel the other forces (forces/sum-inl.H).
#include "numerics/shallowWater/steppers.H"
#include "numerics/shallowWater/plumbing/totals.H"
#include "numerics/shallowWater/boundaries.H"
#include "numerics/shallowWater/balance-inl.H"
#include "numerics/shallowWater/forces/sum-inl.H"
#include "numerics/shallowWater/linearStates-inl.H"

namespace sphereNumerics::shallowWater
{

//- For GRP without a limiter: the least that is stable round the poles of all webs is 0.4
constexpr double unlimitedShearDamping = 0.5;

class LinearWaterPass final : public Pass
{
    const EdgeAxes& midpoints_;
    Method method_;
    WaterSweep sweep_;
    bool measures_;

public:
    WaterReport report;

    LinearWaterPass(const WaterSweep& sweep, const EdgeAxes& midpoints, const Method& method,
                    bool measures)
        : midpoints_(midpoints), method_(method), sweep_(sweep), measures_(measures)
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
            const V speed = length(water.velocity);
            cells.window.write(riemannInvariant(planet, water.depth, speed), w.invariant);
        }
    }

    void reconstruct(const Run& cells) override
    {
        method_.kind == Method::godunov
            ? findConstantStates(sweep_, cells)
            : findLinearStates(sweep_, cells, method_.limiter, sweep_.dt);
    }

    HWY_FLATTEN void solve(const Run& edges) override
    {
        const WaterWindows w = sweep_.windows;
        const Run run = edges;
        const double g = sweep_.basin.planet.gravity;
        const V shearDamping = all(method_.bounded() ? 0 : unlimitedShearDamping);
        const double* const bottoms = sweep_.basin.effectiveBottom().data();
        const Window window = sweep_.basin.mesh.edgeWindow();
        const auto body = [&](int i, const auto& left, const auto& right)
        {
            const auto edge = linkTo(run.first, window, i);
            const WindowStates states(w, edge.window, window);
            RecordRows(midpoints_, edge.whole).prefetch(run.ahead);
            hydrostaticFluxes(midpoints_, edge.whole, CellLevel(left, w.level, bottoms),
                              states.left, CellLevel(right, w.level, bottoms), states.right, g,
                              shearDamping)
                .writeTo(w, edge.window);
        };
        forEachEdge(sweep_.basin.mesh, run, body);
    }

    HWY_FLATTEN void collect(const Run& run) override
    {
        const WaterWindows w = sweep_.windows;
        V rate = all(0);
        const auto body = [&](const auto& cells)
        {
            const EdgeSums sums(cells, w);
            write(cells.self().window, sums.force, w.force);
            sums.writeLimits(cells, sweep_, w);
            rate = hn::Max(rate, sums.rate);
        };
        forEachCell(sweep_.basin.mesh, run, body);
        report.rate = std::max(report.rate, greatestOf(rate) / 2);
        recordCrossing(sweep_, run);
    }

    void update(const Run& cells) override
    {
        updateCells<SteppedCells>(sweep_, cells);
        if (measures_) measure(sweep_.basin, sweep_.result, cells, report.totals);
    }

    const double* waveSpeeds() const override { return sweep_.windows.speed; }

    //- As `update` counts it. Water that its cell cannot give keeps its momentum.
    void addCrossing(const ClassLink& at, double time, double* sums) const override
    {
        const WaterWindows& w = sweep_.windows;
        const double wanted = at.outward * w.mass[at.edgeSlot];
        const int giver = wanted > 0 ? at.cellSlot : at.otherSlot;
        const double given = wanted * w.supply[giver];
        sums[0] += time * given;

        // The fluxes lack the pressure of the cell's own level, which changes between the short steps.
        // It counts from that at the start of the long step, so a lake at rest adds exactly nothing.
        const double bottom = sweep_.basin.effectiveBottom()[at.cell];
        const double depth = std::max(w.level[at.cellSlot] - bottom, 0.0);
        const double before = (sums[4] + bottom) - bottom;
        const double pressure =
            sweep_.basin.planet.gravity / 2 * (depth - before) * (depth + before);
        const double length = midpoints_.values[EdgeAxes::place(at.edge, EdgeAxes::share)];
        const Vec3 push =
            time * at.outward * length * pressure * midpoints_.get(at.edge, EdgeAxes::normal);
        sums[1] += push.x;
        sums[2] += push.y;
        sums[3] += push.z;
        for (int i = 0; i < 3; ++i)
            sums[i + 1] += time
                           * (w.imbalance[i][at.edgeSlot] + at.outward * w.momentum[i][at.edgeSlot]
                              - (wanted - given) * w.velocity[i][giver]);
    }
};

class LinearWaterStepper final : public WaterStepper
{
    const Basin& basin_;
    Method method_;
    EdgeAxes midpoints_;
    WindowStore store_;
    WaterWindows windows_{{basin_.mesh, store_}};

public:
    LinearWaterStepper(const Basin& basin, const Method& method)
        : basin_(basin), method_(method), midpoints_(basin.mesh.ordered(), basin.planet.radius)
    {
    }

    bool keepsRest() const override { return true; }

    WaterReport advance(const WaterStep& step) override
    {
        const WaterSweep sweep{basin_,        step.start, step.start, step.result,
                               step.crossing, step.dt,    windows_};
        LinearWaterPass pass(sweep, midpoints_, method_, !step.scope.ofClass);
        WaterBoundary boundary(sweep);
        traverse(basin_.mesh, pass, boundary, step.scope);
        pass.report.rim = boundary.flow();
        return pass.report;
    }
};

std::unique_ptr<WaterStepper> linearStepper(const Basin& basin, const Method& method)
{
    return std::make_unique<LinearWaterStepper>(basin, method);
}

} // namespace sphereNumerics::shallowWater
