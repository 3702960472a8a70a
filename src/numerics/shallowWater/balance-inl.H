// SPDX-License-Identifier: GPL-3.0-or-later
// From the fluxes round a cell, of area A, to its new water:
//
//     h(t + dt) = h - (dt/A) sum over the edges of the mass flux,
//     m(t + dt) = the tangential part of m + dt force.
//
// No cell gives more water than it has: its outflows are all cut by one share, as in Bollermann,
// Noelle and Lukacova-Medvidova, Commun. Comput. Phys. 10 (2011).
#pragma once

#include "numerics/shallowWater/plumbing/WaterSweep.H"
#include "numerics/shallowWater/forces/sum-inl.H"

namespace sphereNumerics::shallowWater
{

//- The cells' water, as `prepare` finds it
struct PreparedCells
{
    V depth;
    V3 momentum;
    V3 velocity;

    //- Writes their surface and velocity to the windows
    HWY_INLINE PreparedCells(const Link<Contiguous>& cells, const WaterSweep& sweep,
                             const WaterWindows& w)
        : depth(cells.whole.read(sweep.state.depth.data())),
          momentum(read(cells.whole, rowsOf(sweep.state.momentum))),
          velocity(perDepth(depth, all(sweep.basin.planet.dryDepth)) * momentum)
    {
        cells.window.write(depth + cells.whole.read(sweep.basin.effectiveBottom().data()),
                           w.surface);
        write(cells.window, velocity, w.velocity);
    }
};

//- |U| + 2 sqrt(g h): no water that comes from here is faster
HWY_INLINE V riemannInvariant(const Planet& planet, V depth, V speed)
{
    return speed + hn::Sqrt(all(4 * planet.gravity) * depth);
}

//- Over the edges of a vector of cells
struct EdgeSums
{
    //- The sum of the momentum fluxes and pressures, per area
    V3 force;

    //- What leaves, without what enters
    V grossOutflow;

    //- False in a pool of one cell, whose water has nowhere to go
    Mask connected;

    //- Twice the Courant number, over the step; 0 but for owned cells
    V rate;

    template<class Cells>
    HWY_INLINE EdgeSums(const Cells& cells, const WaterWindows& w) : grossOutflow(all(0))
    {
        V speeds = all(0);
        V3 loss = all(Vec3());
        SPHERE_FOR_SIDES(k, cells)
        {
            const auto edge = cells.edge(k).window;
            const V outward = cells.outward(k);
            const Fused present = fused(hn::Abs(outward));
            loss =
                loss + present * read(edge, w.imbalance) + fused(outward) * read(edge, w.momentum);
            grossOutflow = grossOutflow + positivePart(outward * edge.read(w.mass));
            speeds = speeds + present * edge.read(w.speed);
        }
        connected = speeds > all(0);
        force = hn::Neg(cells.inverseArea()) * loss;
        rate = hn::IfThenElseZero(cells.owned(), cells.inverseArea() * speeds);
    }

    //- Leave for the update the share of their outflow that the cells can give in the step, and
    //  whether they can move at all
    template<class Cells>
    HWY_INLINE void writeLimits(const Cells& cells, const WaterSweep& sweep,
                                const WaterWindows& w) const
    {
        const auto self = cells.self().window;
        self.write(supply(cells, sweep), w.supply);
        self.write(hn::IfThenElseZero(connected, all(1)), w.mobile);
    }

    template<class Cells>
    HWY_INLINE V supply(const Cells& cells, const WaterSweep& sweep) const
    {
        constexpr double lessRounding = 1 - 1e-14;
        return fraction(all(lessRounding) * cells.self().whole.read(sweep.start.depth.data()),
                        all(sweep.dt) * cells.inverseArea() * grossOutflow);
    }
};

//- After `collect`, if the step is to leave a record
HWY_INLINE void recordCrossing(const WaterSweep& sweep, const Run& run)
{
    Crossing& record = sweep.crossing;
    if (record.mass.empty()) return;
    std::copy_n(sweep.windows.supply + run.slot, run.count, &record.supply[run.first]);
    const auto body = [&](const auto& cells)
    {
        SPHERE_FOR_SIDES(k, cells)
        {
            const auto edge = cells.edge(k);
            edge.whole.write(edge.window.read(sweep.windows.mass), record.mass.data());
        }
    };
    forEachCell(sweep.basin.mesh, run, body);
}

//- What is left in a draining cell can be no faster than the invariants round it allow; nor can a
//  dry cell store momentum
HWY_INLINE V3 withinSpeed(const V3& m, V depth, V fastest, V perDryDepth)
{
    const V greatest = depth * fastest * hn::Min(depth * perDryDepth, all(1));
    const V squared = dot(m, m);
    const V allowed = greatest * greatest;
    const Mask within = squared < allowed;
    if (hn::AllTrue(Tag(), within)) return m;

    // One square or the other may have underflowed.
    const V share = hn::IfThenElseZero(allowed > all(0), greatest / hn::Sqrt(squared));
    return hn::IfThenElse(within, all(1), share) * m;
}

//- Below 1e-15 of a wave's speed, water moves no depth by a digit. Such a trace would run far ahead
//  of the waves, and leave nothing at rest to skip.
HWY_INLINE V3 withoutTraces(const V3& m, V depth, double gravity)
{
    const Mask trace = dot(m, m) < all(1e-30 * gravity) * depth * depth * depth;
    return {hn::IfThenZeroElse(trace, m.x), hn::IfThenZeroElse(trace, m.y),
            hn::IfThenZeroElse(trace, m.z)};
}

//- Forced is the kind of ForcedCells that the scheme's forces take
template<class Forced>
HWY_NOINLINE HWY_FLATTEN void updateCells(const WaterSweep& sweep, const Run run)
{
    const WaterWindows w = sweep.windows;
    const V dt = all(sweep.dt);
    const V dry = all(sweep.basin.planet.dryDepth);
    const V perDry = all(1 / sweep.basin.planet.dryDepth);
    const Planet planet = sweep.basin.planet;
    const double duration = sweep.dt;
    const auto body = [&](const auto& cells)
    {
        const auto self = cells.self();
        const V perArea = dt * cells.inverseArea();
        const V3 before = read(self.whole, rowsOf(sweep.start.momentum));
        V3 m = before + fused(dt) * read(self.window, w.force);
        V outflow = all(0);
        V fastest = self.window.read(w.invariant);
        SPHERE_FOR_SIDES(k, cells)
        {
            const auto other = cells.neighbour(k);
            const V wanted = cells.outward(k) * cells.edge(k).window.read(w.mass);
            const Mask leaving = wanted > all(0);
            const V share =
                hn::IfThenElse(leaving, self.window.read(w.supply), other.window.read(w.supply));
            fastest = hn::Max(fastest, other.window.read(w.invariant));
            if (HWY_LIKELY(hn::AllTrue(Tag(), wanted * share == wanted)))
            {
                outflow = outflow + wanted;
                continue;
            }

            // Beyond the rim there is no lack of water.
            const V given = wanted * hn::Max(share, hn::IfThenZeroElse(leaving, cells.alone(k)));
            outflow = outflow + given;

            // Water that stays keeps its momentum.
            const V withheld = perArea * (wanted - given);
            m = m
                + fused(hn::IfThenElseZero(leaving, withheld))
                      * velocityOf(sweep.start, self.whole, dry);
            m = m
                + fused(hn::IfThenZeroElse(leaving, withheld))
                      * velocityOf(sweep.start, other.whole, dry);
        }
        const V depth = self.whole.read(sweep.start.depth.data()) - fused(perArea) * outflow;
        const Forced forced{withMomentum(sweep.basin, planet, self.whole, duration, depth, before)};
        m = withForces(forced, tangential(m, forced.up));
        m = withoutTraces(withinSpeed(m, depth, fastest * self.window.read(w.mobile), perDry),
                          depth, planet.gravity);
        self.whole.write(depth, sweep.result.depth.data());
        write(self.whole, m, rowsOf(sweep.result.momentum));
    };
    forEachCell(sweep.basin.mesh, run, body);
}

} // namespace sphereNumerics::shallowWater
