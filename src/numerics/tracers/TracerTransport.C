// SPDX-License-Identifier: GPL-3.0-or-later
// A tracer q, for each volume of water of depth h:
//
//     d(h q)/dt + div(h U q) = 0.
//
// A step of the water moves the depth w out through each edge of a cell. With that goes the value qe
// of the cell upstream, so
//
//     q(t + dt) = q - (the sum of w (qe - q))/h(t + dt),
//
// which keeps both the amount and a constant. As in GRP, qe is linear in the cell and half a step on:
//
//     qe = q + dx . grad q - (the sum of w dx . grad q)/(2 h).
//
// No cell gives more water than it has. grad q is limited until what leaves, and what stays behind,
// are both within the range of the wet cells round about. The new value is a mean of such values,
// so it keeps its bounds while a shore floods or drains.
#include "numerics/tracers/TracerTransport.H"
#include "numerics/reconstruction/Slope-inl.H"

namespace sphereNumerics
{
namespace
{

class TracerPass final : public Pass, public Boundary
{
    const PackedMesh& mesh_;
    const shallowWater::WaterSystem::Movement movement_;
    const TracerTransport::Windows w_;
    const double dryDepth_;
    const Method& method_;
    ScalarBoundary& rim_;
    const double dt_;
    double* const q_;

    double* outerStates() const { return w_.states + mesh_.edgeWindow().stride(); }

    //- w/h for side k. A neighbour's own limit on what it gives is not known in the halo.
    template<class Cells>
    HWY_INLINE V shareOut(const Cells& cells, int k, V perDepth) const
    {
        const V wanted =
            perDepth * cells.outward(k) * cells.edge(k).whole.read(movement_.crossing.mass.data());
        return hn::IfThenElse(wanted > all(0),
                              wanted * cells.self().whole.read(movement_.crossing.supply.data()),
                              wanted);
    }

    template<class Cells>
    HWY_INLINE void findStates(const Cells& cells) const
    {
        const auto self = cells.self();
        const double* const depths = movement_.depthBefore.data();
        const V q = self.whole.read(q_);
        const V depth = self.whole.read(depths);
        const Slope slope(cells, q,
                          [&](int k)
                          {
                              const auto other = cells.neighbour(k).whole;
                              return hn::IfThenElse(hn::Min(depth, other.read(depths))
                                                        > all(dryDepth_),
                                                    other.read(q_), q);
                          });
        self.window.write(slope.lowest, w_.lowest);
        self.window.write(slope.highest, w_.highest);
        if (method_.kind == Method::godunov || !any(slope.lowest < slope.highest))
        {
            SPHERE_FOR_SIDES(k, cells) cells.state(k).write(q, w_.states);
            return;
        }

        const V perDepth = all(dt_) * cells.inverseArea() / hn::Max(depth, all(dryDepth_));
        V fall = all(0);
        SPHERE_FOR_SIDES(k, cells)
        fall = fall + fused(all(0.5) * shareOut(cells, k, perDepth)) * slope.rise(cells, k);

        V staying = all(1);
        V leftBehind = all(0);
        V up = all(0);
        V down = all(0);
        SPHERE_FOR_SIDES(k, cells)
        {
            const V share = positivePart(shareOut(cells, k, perDepth));
            const V change = hn::IfThenElseZero(share > all(0), slope.rise(cells, k) - fall);
            staying = staying - share;
            leftBehind = leftBehind - fused(share) * change;
            up = hn::Max(up, change);
            down = hn::Max(down, hn::Neg(change));
        }
        const V above = slope.highest - q;
        const V below = q - slope.lowest;
        const V room = positivePart(staying) * hn::IfThenElse(leftBehind > all(0), above, below);
        const Fused kept = fused(hn::Min(hn::Min(slope.factor(cells, method_.limiter, all(1)),
                                                 fraction(room, hn::Abs(leftBehind))),
                                         hn::Min(fraction(above, up), fraction(below, down))));
        SPHERE_FOR_SIDES(k, cells)
        cells.state(k).write(q + kept * (slope.rise(cells, k) - fall), w_.states);
    }

public:
    long double outflow = 0;

    // NOLINTNEXTLINE(readability-non-const-parameter): the pass writes to q
    TracerPass(const shallowWater::WaterSystem& water, const TracerTransport::Windows& windows,
               const Method& method, ScalarBoundary& rim, double dt, double* q)
        : mesh_(water.basin().mesh), movement_(water.movement()), w_(windows),
          dryDepth_(water.basin().planet.dryDepth), method_(method), rim_(rim), dt_(dt), q_(q)
    {
    }

    HWY_FLATTEN void reconstruct(const Run& run) override
    {
        forEachCell(mesh_, run, [&](const auto& cells) { findStates(cells); });
    }

    void putOuterState(const OnRim& at) override
    {
        outerStates()[at.edgeSlot] =
            rim_.admit(at.place, q_[at.cell], movement_.crossing.mass[at.edge] < 0);
    }

    HWY_FLATTEN void solve(const Run& run) override
    {
        const double* const supply = movement_.crossing.supply.data();
        const auto body = [&](int i, const auto& left, const auto& right)
        {
            const auto edge = linkTo(run.first, mesh_.edgeWindow(), i);
            const V mass = edge.whole.read(movement_.crossing.mass.data());
            const Mask leaving = mass > all(0);
            edge.window.write(
                mass * hn::IfThenElse(leaving, left.whole.read(supply), right.whole.read(supply)),
                w_.mass);
            edge.window.write(hn::IfThenElse(leaving, edge.window.read(w_.states),
                                             edge.window.read(outerStates())),
                              w_.carried);
        };
        forEachEdge(mesh_, run, body);
    }

    void constrainFlux(const OnRim& at) override
    {
        w_.mass[at.edgeSlot] = std::min(w_.mass[at.edgeSlot], movement_.crossing.mass[at.edge]);
    }

    void collect(const Run& /*cells*/) override {}

    //- In a cell that is all but empty, rounding alone could break the bounds
    HWY_FLATTEN void update(const Run& run) override
    {
        const auto body = [&](const auto& cells)
        {
            const auto self = cells.self();
            const V q = self.whole.read(q_);
            V lowest = self.window.read(w_.lowest);
            V highest = self.window.read(w_.highest);
            V loss = all(0);
            SPHERE_FOR_SIDES(k, cells)
            {
                const auto edge = cells.edge(k).window;
                const V out = cells.outward(k) * edge.read(w_.mass);
                const V carried = hn::IfThenElse(out == all(0), q, edge.read(w_.carried));
                loss = loss + fused(out) * (carried - q);
                lowest = hn::Min(lowest, carried);
                highest = hn::Max(highest, carried);
            }
            const V depth = self.whole.read(movement_.depthAfter.data());
            const V change =
                hn::IfThenElseZero(depth > all(0), all(dt_) * cells.inverseArea() * loss / depth);
            self.whole.write(hn::Min(hn::Max(q - change, lowest), highest), q_);
        };
        forEachCell(mesh_, run, body);
    }

    void countOutflow(const OnRim& at) override
    {
        outflow += w_.mass[at.edgeSlot] * w_.carried[at.edgeSlot];
    }
};

} // namespace

TracerTransport::TracerTransport(const shallowWater::WaterSystem& water) : water_(water)
{
    const Window cells = water.basin().mesh.cellWindow();
    const Window edges = water.basin().mesh.edgeWindow();
    windows_ = {store_.take(cells.size), store_.take(cells.size),
                store_.take(2 * edges.stride() + packet), store_.take(edges.size),
                store_.take(edges.size)};
}

double TracerTransport::advance(const Method& method, ScalarBoundary& rim, double dt,
                                double* q) const
{
    TracerPass pass(water_, windows_, method, rim, dt, q);
    traverse(water_.basin().mesh, pass, pass, water_.active());
    return dt * static_cast<double>(pass.outflow);
}

} // namespace sphereNumerics
