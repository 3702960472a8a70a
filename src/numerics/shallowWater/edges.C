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
    V3 velocity;
};

//- One of the two cells at an edge
template<bool polynomial>
struct Bank
{
    V surface;
    V depth;
    V trouble = all(0);
    SideState linear;

    //- `side` is the place of its linear state
    template<class Places>
    HWY_INLINE Bank(const WaterSweep& step, const WaterWindows& w, const Link<Places>& cell,
                    Contiguous side)
        : surface(cell.window.read(polynomial ? w.surface : w.level)),
          depth(hn::Max(surface - cell.whole.read(step.basin.bottom.data()), all(0))),
          linear{all(0), all(0), all(Vec3())}
    {
        if constexpr (polynomial)
        {
            if (!step.stage->troubled) return;
            trouble = cell.whole.read(step.stage->trouble);
        }
        linear = {side.read(w.sideSurface), side.read(w.sideBottom), read(side, w.sideVelocity)};
    }

    //- `row` counts the left points, then the right ones
    HWY_INLINE SideState state(const WaterSweep& step, int row, int edge) const
    {
        if constexpr (!polynomial) return linear;
        const SideStates& states = step.stage->states;
        const auto at = [&](const EdgeStates& field) HWY_ATTR
        {
            const double* const place = field.values.data() + row * field.stride + edge;
            prefetchAhead(place);
            return load(place);
        };
        SideState s{at(states.surface),
                    at(states.bottom),
                    {at(states.momentum[0]), at(states.momentum[1]), at(states.momentum[2])}};
        s.velocity =
            times(perDepth(s.surface - s.bottom, all(step.basin.planet.dryDepth)), s.velocity);
        if (!step.stage->troubled) return s;

        const V calm = all(1) - trouble;
        return {hn::MulAdd(trouble, linear.surface, calm * s.surface),
                hn::MulAdd(trouble, linear.bottom, calm * s.bottom),
                mulAdd(trouble, linear.velocity, times(calm, s.velocity))};
    }

    //- g h grad(surface) inside the cell, as a pressure on its sides. It vanishes for a level
    //  surface.
    HWY_INLINE V slopePressure(const SideState& s, V g) const
    {
        return all(0.5) * g * (depth + hn::Max(s.surface - s.bottom, all(0)))
               * (s.surface - surface);
    }
};

struct EdgeFluxes
{
    V mass;
    V speed;
    V3 momentum;
    V3 imbalance;
};

template<bool polynomial>
HWY_NOINLINE HWY_FLATTEN void solveWith(const WaterSweep& step, const WaterWindows w,
                                        const Layout::Run run)
{
    const Layout& layout = step.basin.layout;
    const V g = all(step.basin.planet.gravity);
    const int window = layout.edgeWindow();
    const auto body = [&](int i, const auto& leftCell, const auto& rightCell) HWY_ATTR
    {
        const auto edge = linkTo(run.first, window, i);
        const Bank<polynomial> left(step, w, leftCell, edge.window);
        const Bank<polynomial> right(step, w, rightCell,
                                     {edge.window.first + Layout::stride(window)});
        const auto atPoint = [&](int q) HWY_ATTR -> EdgeFluxes
        {
            const RecordRows point(step.basin.metric.points[q], edge.whole);
            point.prefetch();
            const V3 normal = point.vector(Metric::normal);
            const V3 tangent = point.vector(Metric::tangent);
            const V length = point.number(Metric::share);
            const SideState l = left.state(step, q, run.first + i);
            const SideState r = right.state(step, SideStates::nGaussPoints + q, run.first + i);

            // Only the water above the higher of the two bottoms can cross (Audusse et al.).
            const V sill = hn::Max(l.bottom, r.bottom);
            const auto column = [&](const SideState& s) HWY_ATTR -> Column {
                return {hn::Max(s.surface - sill, all(0)), dot(s.velocity, normal),
                        dot(s.velocity, tangent)};
            };
            const RiemannFlux flux = hllc(column(l), column(r), g);

            const V onLeft = flux.leftPressure + left.slopePressure(l, g);
            const V onRight = flux.rightPressure + right.slopePressure(r, g);
            const V across = hn::MulAdd(all(0.5), onLeft + onRight, flux.across);
            return {length * flux.mass, length * flux.speed,
                    mulAdd(length * across, normal, times(length * flux.along, tangent)),
                    times(all(0.5) * length * (onLeft - onRight), normal)};
        };

        EdgeFluxes sum = atPoint(0);
        if constexpr (polynomial)
        {
            static_assert(SideStates::nGaussPoints == 2);
            const EdgeFluxes second = atPoint(1);
            sum = {sum.mass + second.mass, sum.speed + second.speed,
                   plus(sum.momentum, second.momentum), plus(sum.imbalance, second.imbalance)};

            const PolynomialStage& stage = *step.stage;
            double* const means = stage.meanMassFlux.data();
            const V mean = hn::MulAdd(all(stage.weight), sum.mass,
                                      stage.first ? all(0) : edge.whole.read(means));
            edge.whole.write(mean, means);
            if (stage.last) sum.mass = mean;
        }
        edge.window.write(sum.mass, w.mass);
        edge.window.write(sum.speed, w.speed);
        write(edge.window, sum.momentum, w.momentum);
        write(edge.window, sum.imbalance, w.imbalance);
    };
    forEachEdge(layout, run, body);
}

void solveWaterEdges(const WaterSweep& step, const WaterWindows& windows, const Layout::Run& run)
{
    (step.stage ? solveWith<true> : solveWith<false>)(step, windows, run);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(solveWaterEdges);

void shallowWater::solveEdges(const WaterSweep& step, const WaterWindows& windows,
                              const Layout::Run& run)
{
    HWY_DYNAMIC_DISPATCH(solveWaterEdges)(step, windows, run);
}

} // namespace sphereNumerics
#endif
