// SPDX-License-Identifier: GPL-3.0-or-later
// In a cell with the mean surface S and depth H, the surface s and the bottom b are linear. So is
//
//     W = (u, v) = U (S - b)/H,
//
// the discharge under the cell's own level, over its depth. On a flat bottom that is the velocity
// U. Over relief a linear velocity would not be stable: see the manual's page on stability.
//
// As in GRP for a scalar (section 5 of the paper), s and W are advanced by half a step before they
// meet at an edge:
//
//     ds/dt = -(H div W + W . grad s),
//     du/dt = -(g ds/dx + W . grad u + u W . grad b/H) + forces,
//     dv/dt = -(g ds/dy + W . grad v + v W . grad b/H) + forces.
#include "numerics/reconstruction/Slope-inl.H"
#include "numerics/shallowWater/forces/sum-inl.H"
#include "numerics/shallowWater/linearStates-inl.H"

namespace sphereNumerics::shallowWater
{

//- W's east and north components, in the axes of the cells' own centroids
struct LinearFlow
{
    Slope u;
    Slope v;

    HWY_INLINE V divergence() const { return u.x + v.y; }

    //- W . grad q
    HWY_INLINE V advect(const Slope& q) const { return fused(u.centre) * q.x + v.centre * q.y; }
};

template<class Places>
HWY_INLINE void writeState(const Places& side, const SideState& state, const WaterWindows& w)
{
    write(side, state.velocity, w.sideVelocity);
    side.write(state.surface, w.sideSurface);
    side.write(state.bottom, w.sideBottom);
}

//- `prepare` is a ring ahead of these cells, and too brief to wait for memory itself
HWY_INLINE void prefetchWater(const WaterSweep& sweep, std::ptrdiff_t cell, int ring)
{
    const std::uintptr_t bytes = sizeof(double) * 2 * ring;
    prefetchAhead(sweep.state.depth.data() + cell, bytes);
    prefetchAhead(sweep.basin.effectiveBottom().data() + cell, bytes);
    for (const Array& m : sweep.state.momentum)
        prefetchAhead(m.data() + cell, bytes);
    prefetchAhead(sweep.result.depth.data() + cell, 0);
    for (const Array& m : sweep.result.momentum)
        prefetchAhead(m.data() + cell, 0);
}

HWY_FLATTEN void findConstantStates(const WaterSweep& sweep, const Run& run)
{
    const WaterWindows w = sweep.windows;
    const double* const bottoms = sweep.basin.effectiveBottom().data();
    const auto body = [&](const auto& cells)
    {
        const auto self = cells.self();
        const RecordRows axes(sweep.basin.axes, self.whole);
        const V3 east = axes.vector(CellAxes::east);
        const V3 north = axes.vector(CellAxes::north);
        const V3 U = read(self.window, w.velocity);
        const SideState state{self.window.read(w.surface), self.whole.read(bottoms),
                              fused(dot(U, east)) * east + dot(U, north) * north, all(0)};
        cells.prefetchRecords();
        axes.prefetch(run.ahead);
        self.window.write(state.surface, w.level);
        SPHERE_FOR_SIDES(k, cells) writeState(cells.state(k), state, w);
    };
    forEachCell(sweep.basin.mesh, run, body);
}

//- How far the cells are clear of shores, from 0 to 1, and the share of their slopes that they keep
struct Shore
{
    V wet;
    V kept;

    // A neighbour's surface is a water level only if the two columns overlap. Slopes fade out as
    // the overlap falls below the bottom's rise; else a film on a rough bottom would be pushed
    // for ever against a step that it cannot pass. Nor may they take a side's depth below zero,
    // or leave it under a fifth of the cell's below the cell's own level.
    template<class Cells>
    HWY_INLINE Shore(const Cells& cells, V depth, const Slope& surface, const Slope& bottom,
                     const double* surfaces, const double* bottoms, V dry)
    {
        V overlap = depth;
        V drop = all(0);
        SPHERE_FOR_SIDES(k, cells)
        {
            const auto other = cells.neighbour(k);
            overlap = hn::Min(overlap, hn::Min(surface.centre, other.window.read(surfaces))
                                           - hn::Max(bottom.centre, other.whole.read(bottoms)));
            const V rise = bottom.rise(cells, k);
            drop = hn::Max(drop, hn::Max(rise - surface.rise(cells, k), all(1.25) * rise));
        }
        wet = fraction(positivePart(overlap - dry),
                       dry + fused(0.25) * (bottom.highest - bottom.lowest));
        kept = wet * fraction(positivePart(depth), hn::Max(drop, dry));
    }
};

HWY_FLATTEN void findLinearStates(const WaterSweep& sweep, const Run& run, const Limiter limiter,
                                  double dt)
{
    const WaterWindows w = sweep.windows;
    const Planet planet = sweep.basin.planet;
    const double* const depths = sweep.state.depth.data();
    const double* const bottoms = sweep.basin.effectiveBottom().data();
    const Fused g = fused(planet.gravity);

    // Slopes are on the unit sphere.
    const Fused halfStep = fused(dt / 2 / planet.radius);

    const auto body = [&](const auto& cells)
    {
        const auto self = cells.self();
        const RecordRows axes(sweep.basin.axes, self.whole);
        const V3 east = axes.vector(CellAxes::east);
        const V3 north = axes.vector(CellAxes::north);
        const V depth = self.whole.read(depths);
        cells.prefetchRecords();
        axes.prefetch(run.ahead);
        prefetchWater(sweep, self.whole.first, run.ahead);

        const auto limited = [&](const auto& value)
        {
            Slope slope = slopeOf(cells, value);
            if (any(slope.lowest < slope.highest))
                slope.scale(slope.factor(cells, limiter, all(1)));
            return slope;
        };
        Slope s = limited([&](const auto& at) { return at.window.read(w.surface); });
        Slope b = limited([&](const auto& at) { return at.whole.read(bottoms); });
        const bool flat = !any(b.lowest < b.highest);
        const V perH = flat ? all(0) : all(1) / hn::Max(depth, all(planet.dryDepth));

        // (S - b)/H, where the bottom has risen by so much
        const auto column = [&](V rise) { return all(1) - fused(perH) * rise; };
        const auto component = [&](const V3& axis)
        {
            return limited(
                [&](const auto& at) {
                    return column(at.whole.read(bottoms) - b.centre)
                           * dot(read(at.window, w.velocity), axis);
                });
        };
        LinearFlow W{component(east), component(north)};

        const Shore shore(cells, depth, s, b, w.surface, bottoms, all(planet.dryDepth));
        s.scale(shore.kept);
        b.scale(shore.kept);
        W.u.scale(shore.kept);
        W.v.scale(shore.kept);

        const Fused h = fused(depth);
        const V sAhead = s.centre - halfStep * (h * W.divergence() + W.advect(s));
        const Fused climb = fused(perH * W.advect(b));
        V3 ahead{W.u.centre - halfStep * (g * s.x + (climb * W.u.centre + W.advect(W.u))),
                 W.v.centre - halfStep * (g * s.y + (climb * W.v.centre + W.advect(W.v))), all(0)};
        const PredictedCells forced{{sweep.basin,
                                     planet,
                                     self.whole,
                                     dt / 2,
                                     depth,
                                     all(1),
                                     {W.u.centre, W.v.centre, all(0)},
                                     all(Vec3{1, 0, 0}),
                                     all(Vec3{0, 1, 0}),
                                     all(Vec3{0, 0, 1})},
                                    read(self.window, w.velocity),
                                    shore.wet};
        if (dt > 0) ahead = withForces(forced, ahead);

        self.window.write(sAhead, w.level);
        SPHERE_FOR_SIDES(k, cells)
        {
            const V squeeze = flat ? all(1) : all(1) / column(b.rise(cells, k));
            const V3 velocity = fused(squeeze * (ahead.x + W.u.rise(cells, k))) * east
                                + squeeze * (ahead.y + W.v.rise(cells, k)) * north;
            writeState(cells.state(k),
                       {sAhead + s.rise(cells, k), b.centre + b.rise(cells, k), velocity, all(0)},
                       w);
        }
    };
    forEachCell(sweep.basin.mesh, run, body);
}

} // namespace sphereNumerics::shallowWater
