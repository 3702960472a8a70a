// SPDX-License-Identifier: GPL-3.0-or-later
// Godunov's and the GRP scheme for any law: a whole step in one sweep.
//
//   1. The states at each edge are the cells' own, or linear ones half a step on (sideStates.C).
//   2. One Riemann problem at the edge's middle gives its flux F (hll.C).
//   3. A cell of area A adds those up, each times its edge's length L:
//
//          a scalar:  q(t + dt) = q - (dt/A) sum of L F,
//          a vector:  q(t + dt) = q - (dt/A) sum of L R (F - P).
//
// R turns from the edge's axes to the cell's. On a sphere the sum of L R is not quite 0, so a uniform
// pressure would push. P takes that away: it is the mean over all directions of the cell's own flux.
#include "numerics/systems/lawStep.H"

#include "numerics/systems/plumbing/Pair-inl.H"

namespace sphereNumerics::systems
{

class LawPass final : public Pass
{
    const LawSweep& sweep_;

public:
    double rate = 0;

    explicit LawPass(const LawSweep& sweep) : sweep_(sweep) {}

    void reconstruct(const Run& cells) override
    {
        forBlocks(sweep_.on.mesh, cells, [&](const Run& part) { findSideStates(sweep_, part); });
    }

    void solve(const Run& edges) override
    {
        forBlocks(sweep_.on.mesh, edges, [&](const Run& part) { solveHll(sweep_, part); });
    }

    void collect(const Run& /*cells*/) override {}

    HWY_FLATTEN void update(const Run& run) override
    {
        const LawSweep& sweep = sweep_;
        LawWindows& w = sweep.windows;
        const double* const lengths = sweep.on.lengths.data();
        V rates = all(0);
        const auto body = [&](const auto& cells)
        {
            const auto self = cells.self();
            const FrameRows frames(sweep.on.frames, cells);
            const Fused perArea = fused(all(sweep.dt) * cells.inverseArea());
            const auto lose = [&](int row, V loss) {
                self.whole.write(self.whole.read(sweep.start[row]) - perArea * loss,
                                 sweep.result[row]);
            };

            V speeds = all(0);
            SPHERE_FOR_SIDES(k, cells)
            speeds =
                speeds + fused(hn::Abs(cells.outward(k))) * cells.edge(k).window.read(w.speeds());
            rates = hn::Max(rates, hn::IfThenElseZero(cells.owned(), cells.inverseArea() * speeds));

            for (const Law::Field& field : sweep.on.law.fields)
            {
                const int row = field.first;
                const double* const across = w.fluxes(row);
                if (!field.isVector)
                {
                    lose(row, netOutflow(cells, [&](const auto& edge)
                                         { return edge.window.read(across); }));
                    continue;
                }
                const Pair P{self.window.read(w.pressures(row)),
                             self.window.read(w.pressures(row + 1))};
                Pair loss{all(0), all(0)};
                SPHERE_FOR_SIDES(k, cells)
                {
                    const auto edge = cells.edge(k);
                    const V length = edge.whole.read(lengths);
                    const Pair side = Pair{edge.window.read(across) - length * P.x,
                                           edge.window.read(w.fluxes(row + 1)) - length * P.y}
                                          .outOf(frames(k, SideFrames::normal));
                    loss = {loss.x + side.x, loss.y + side.y};
                }
                lose(row, loss.x);
                lose(row + 1, loss.y);
            }
        };
        forEachCell(sweep.on.mesh, run, body);
        rate = std::max(rate, greatestOf(rates) / 2);
    }

    const double* waveSpeeds() const override { return sweep_.windows.speeds(); }

    void addCrossing(const ClassLink& at, double time, double* sums) const override
    {
        const auto flux = [&](int row) { return time * sweep_.windows.fluxes(row)[at.edgeSlot]; };
        for (const Law::Field& field : sweep_.on.law.fields)
        {
            const int row = field.first;
            if (!field.isVector)
            {
                sums[row] += at.outward * flux(row);
                continue;
            }
            const auto [east, north] =
                sweep_.on.frames.normalOf(sweep_.on.mesh.ordered(), at.cell, at.edge);
            sums[row] += flux(row) * east - flux(row + 1) * north;
            sums[row + 1] += flux(row) * north + flux(row + 1) * east;
        }
    }
};

SweepReport sweepLaw(const LawSweep& sweep, const LawRim& rim, const Scope& scope)
{
    LawPass pass(sweep);
    LawRim::Sweeping boundary(rim, sweep);
    traverse(sweep.on.mesh, pass, boundary, scope);
    for (double& amount : boundary.outflow)
        amount *= sweep.dt;
    return {pass.rate, std::move(boundary.outflow)};
}

} // namespace sphereNumerics::systems
