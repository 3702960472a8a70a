// SPDX-License-Identifier: GPL-3.0-or-later
// The fluxes through the edges. Every formula gives the same bits with left and right exchanged,
// so no result depends on how a rank happens to direct an edge.
#include "numerics/core/highwayTargets.H"
#include "numerics/shallowWater/kernels.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/shallowWater/edges.C"
#include <hwy/foreach_target.h>

#include "numerics/shallowWater/vectors3-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

using namespace shallowWater;

//- A state in the axes of an edge
struct Column
{
    V depth;
    V across;
    V along;
};

struct RiemannFlux
{
    V mass;

    //- Of momentum, without the pressure
    V across;
    V along;

    //- The pressure at the edge, less each side's own
    V leftPressure;
    V rightPressure;

    V speed;
};

//- HLLC: two gravity waves, and between them the shear wave, which is not smeared. In slow flows
//  that wave carries the vorticity.
HWY_INLINE RiemannFlux hllc(const Column& left, const Column& right, V g)
{
    const V cL = hn::Sqrt(g * left.depth);
    const V cR = hn::Sqrt(g * right.depth);
    const V slowest = hn::Min(hn::Min(left.across - cL, right.across - cR), all(0));
    const V fastest = hn::Max(hn::Max(left.across + cL, right.across + cR), all(0));
    const V perSpan = all(1) / hn::Max(fastest - slowest, all(1e-100));
    const auto between = [&](V fluxL, V fluxR, V jump) HWY_ATTR
    { return ((fastest * fluxL - slowest * fluxR) + fastest * slowest * jump) * perSpan; };

    const V qL = left.depth * left.across;
    const V qR = right.depth * right.across;
    const V mass = between(qL, qR, right.depth - left.depth);
    const V pressureJump =
        all(0.5) * g * (right.depth - left.depth) * (right.depth + left.depth) * perSpan;
    return {mass,
            between(qL * left.across, qR * right.across, qR - qL),
            mass * hn::IfThenElse(mass > all(0), left.along, right.along),
            hn::Neg(slowest) * pressureJump,
            hn::Neg(fastest) * pressureJump,
            hn::Max(fastest, hn::Neg(slowest))};
}

struct SideState
{
    V surface;
    V bottom;
    V3 flow;

    //- `row` counts the left points, then the right ones
    static HWY_INLINE SideState at(const SideStates& states, int row, int edge)
    {
        const Contiguous places{row * states.surface.stride + edge};
        return {read(places, states.surface.values),
                read(places, states.bottom.values),
                {read(places, states.flow[0].values), read(places, states.flow[1].values),
                 read(places, states.flow[2].values)}};
    }
};

//- One of the two cells at an edge
struct Bank
{
    int hand;
    V surface;
    V depth;
    V trouble;

    template<class Places>
    HWY_INLINE Bank(int side, const Places& cell, const Basin& basin, const Reconstruction& states)
        : hand(side), surface(cell.read(states.centres)),
          depth(hn::Max(surface - read(cell, basin.bottom), all(0))),
          trouble(states.polynomial && states.linear ? cell.read(states.trouble) : all(0))
    {
    }

    //- With the velocity as its flow
    HWY_INLINE SideState state(const Reconstruction& states, int q, int edge, V dryDepth) const
    {
        if (!states.polynomial) return SideState::at(*states.linear, hand, edge);
        SideState s = SideState::at(*states.polynomial,
                                    hand * states.polynomial->surface.nGaussPoints + q, edge);
        s.flow = times(perDepth(s.surface - s.bottom, dryDepth), s.flow);
        if (!states.linear) return s;

        const SideState linear = SideState::at(*states.linear, hand, edge);
        const V calm = all(1) - trouble;
        return {hn::MulAdd(trouble, linear.surface, calm * s.surface),
                hn::MulAdd(trouble, linear.bottom, calm * s.bottom),
                mulAdd(trouble, linear.flow, times(calm, s.flow))};
    }

    //- g h grad(surface) inside the cell, as a pressure on its sides. It vanishes for a level surface.
    HWY_INLINE V slopePressure(const SideState& s, V g) const
    {
        return all(0.5) * g * (depth + hn::Max(s.surface - s.bottom, all(0)))
               * (s.surface - surface);
    }
};

HWY_FLATTEN void solveWaterEdges(const Basin& basin, const Reconstruction& states,
                                 EdgeFluxes& fluxes)
{
    const V g = all(basin.planet.gravity);
    const V dry = all(basin.planet.dryDepth);
    for (const Layout::Run& run : basin.layout.edgeRuns())
    {
        const auto body = [&](int i, const auto& leftCell, const auto& rightCell) HWY_ATTR
        {
            const int edge = run.first + i;
            const Contiguous at{edge};
            const Bank left(0, leftCell.whole, basin, states);
            const Bank right(1, rightCell.whole, basin, states);
            V mass = all(0);
            V speed = all(0);
            V3 momentum = all(Vec3());
            V3 imbalance = momentum;
            for (int q = 0; q < static_cast<int>(basin.metric.points.size()); ++q)
            {
                const Metric::EdgePoint& point = basin.metric.points[q];
                const V3 normal = read(at, point.normal);
                const V3 tangent = read(at, point.tangent);
                const V length = read(at, point.length);
                const SideState l = left.state(states, q, edge, dry);
                const SideState r = right.state(states, q, edge, dry);

                // Only the water above the higher of the two bottoms can cross (Audusse et al.).
                const V sill = hn::Max(l.bottom, r.bottom);
                const auto column = [&](const SideState& s) HWY_ATTR -> Column {
                    return {hn::Max(s.surface - sill, all(0)), dot(s.flow, normal),
                            dot(s.flow, tangent)};
                };
                const RiemannFlux flux = hllc(column(l), column(r), g);

                const V onLeft = flux.leftPressure + left.slopePressure(l, g);
                const V onRight = flux.rightPressure + right.slopePressure(r, g);
                mass = mass + length * flux.mass;
                speed = speed + length * flux.speed;
                const V across = hn::MulAdd(all(0.5), onLeft + onRight, flux.across);
                momentum = plus(
                    momentum, mulAdd(length * across, normal, times(length * flux.along, tangent)));
                imbalance = plus(imbalance, times(all(0.5) * length * (onLeft - onRight), normal));
            }
            write(at, mass, fluxes.mass);
            write(at, speed, fluxes.speed);
            write(at, momentum, fluxes.momentum);
            write(at, imbalance, fluxes.imbalance);
        };
        forEachEdge(basin.layout, run, body);
    }
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(solveWaterEdges);

void shallowWater::solveEdges(const Basin& basin, const Reconstruction& states, EdgeFluxes& fluxes)
{
    HWY_DYNAMIC_DISPATCH(solveWaterEdges)(basin, states, fluxes);
}

} // namespace sphereNumerics
#endif
