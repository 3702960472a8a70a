// SPDX-License-Identifier: GPL-3.0-or-later
// From cell averages to the states at the edges.
#include "numerics/core/highwayTargets.H"
#include "numerics/shallowWater/kernels.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/shallowWater/states.C"
#include <hwy/foreach_target.h>

#include "numerics/reconstruction/linear-inl.H"
#include "numerics/shallowWater/vectors3-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

using namespace shallowWater;

HWY_FLATTEN void findPrimitives(const Basin& basin, const Water& water, Primitives& result)
{
    for (Contiguous at{0}; at.first < basin.layout.nCells(); at.first += lanes)
    {
        const V depth = read(at, water.depth);
        write(at, depth + read(at, basin.bottom), result.surface);
        write(at, times(perDepth(depth, all(basin.planet.dryDepth)), read(at, water.momentum)),
              result.velocity);
    }
}

template<class Cells>
HWY_INLINE Slope slopeOf(const Cells& cells, const Array& values)
{
    return {cells, read(cells.self().whole, values),
            [&](int k) HWY_ATTR { return read(cells.neighbour(k).whole, values); }};
}

//- Of one component, in the cell's own axes
template<class Cells>
HWY_INLINE Slope slopeOf(const Cells& cells, const Vectors& values, const V3& axis)
{
    return {cells, dot(read(cells.self().whole, values), axis),
            [&](int k) HWY_ATTR { return dot(read(cells.neighbour(k).whole, values), axis); }};
}

//- Write a cell's side k to an EdgeStates of one point
template<class Cells>
HWY_INLINE void writeSide(const Cells& cells, int k, V value, EdgeStates& states)
{
    const auto side = cells.side(k, static_cast<int>(states.stride));
    if constexpr (std::is_same_v<Cells, RegularCells>)
        prefetchAhead(states.values.data() + side.first);
    side.write(value, states.values.data());
}

HWY_FLATTEN void reconstructLinear(const Basin& basin, const Water& water,
                                   const Primitives& primitives, const LinearOptions& options,
                                   SideStates& states, Array& centres)
{
    const Planet planet = basin.planet;
    const Limiter limiter = options.limiter.value_or(Limiter::none);
    const V order = all(options.limiter ? 1 : 0);
    const V dry = all(planet.dryDepth);
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self().whole;
        const V3 east = read(self, basin.metric.east);
        const V3 north = read(self, basin.metric.north);
        const V depth = read(self, water.depth);

        Slope surface = slopeOf(cells, primitives.surface);
        Slope bottom = slopeOf(cells, basin.bottom);
        Slope u = slopeOf(cells, primitives.velocity, east);
        Slope v = slopeOf(cells, primitives.velocity, north);
        for (Slope* slope : {&surface, &bottom, &u, &v})
            slope->scale(slope->factor(cells, limiter, all(1)));

        // Beside dry land the surface of the neighbours is no water level.
        V shallowest = depth;
        V drop = all(0);
        SPHERE_FOR_SIDES(k, cells)
        {
            shallowest = hn::Min(shallowest, read(cells.neighbour(k).whole, water.depth));
            drop = hn::Max(drop, bottom.rise(cells, k) - surface.rise(cells, k));
        }
        const V wet =
            order
            * hn::Min(hn::Max(hn::MulSub(shallowest, all(1 / planet.dryDepth), all(1)), all(0)),
                      all(1));
        const V kept = wet * fraction(hn::Max(depth, all(0)), hn::Max(drop, dry));
        for (Slope* slope : {&surface, &bottom, &u, &v})
            slope->scale(kept);

        // The equations in these variables give the change over dt.
        const V step = all(options.dt / planet.radius);
        const V turn =
            wet * all(2 * options.dt) * dot(all(planet.rotation), read(self, basin.metric.up));
        const V g = all(planet.gravity);
        const auto along = [&](const Slope& s) HWY_ATTR
        { return hn::MulAdd(u.centre, s.x, v.centre * s.y); };
        const V level = hn::NegMulAdd(
            step, hn::MulAdd(depth, u.x + v.y, along(surface) - along(bottom)), surface.centre);
        const V uAhead = hn::MulAdd(
            turn, v.centre, hn::NegMulAdd(step, hn::MulAdd(g, surface.x, along(u)), u.centre));
        const V vAhead = hn::NegMulAdd(
            turn, u.centre, hn::NegMulAdd(step, hn::MulAdd(g, surface.y, along(v)), v.centre));

        write(self, level, centres);
        SPHERE_FOR_SIDES(k, cells)
        {
            const V3 velocity =
                mulAdd(uAhead + u.rise(cells, k), east, times(vAhead + v.rise(cells, k), north));
            writeSide(cells, k, level + surface.rise(cells, k), states.surface);
            writeSide(cells, k, bottom.centre + bottom.rise(cells, k), states.bottom);
            writeSide(cells, k, velocity.x, states.flow[0]);
            writeSide(cells, k, velocity.y, states.flow[1]);
            writeSide(cells, k, velocity.z, states.flow[2]);
        }
    };
    forAllCells(basin.layout, body);
}

HWY_FLATTEN bool findShallows(const Basin& basin, const Water& water, Array& shallow)
{
    V greatest = all(0);
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const Slope bottom = slopeOf(cells, basin.bottom);
        const V rough = bottom.highest - bottom.lowest + all(100 * basin.planet.dryDepth);
        const V value = ramp(rough + rough - read(cells.self().whole, water.depth), rough);
        write(cells.self().whole, value, shallow);
        greatest =
            hn::Max(greatest, hn::IfThenElseZero(cells(Layout::inverseArea) > all(0), value));
    };
    forAllCells(basin.layout, body);
    return greatestOf(greatest) > 0;
}

HWY_FLATTEN void findVorticity(const Basin& basin, const Primitives& primitives, Array& vorticity)
{
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self().whole;
        const Slope u = slopeOf(cells, primitives.velocity, read(self, basin.metric.east));
        const Slope v = slopeOf(cells, primitives.velocity, read(self, basin.metric.north));
        write(self, (v.x - u.y) * all(1 / basin.planet.radius), vorticity);
    };
    forAllCells(basin.layout, body);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(findPrimitives);
HWY_EXPORT(reconstructLinear);
HWY_EXPORT(findShallows);
HWY_EXPORT(findVorticity);

void shallowWater::findPrimitives(const Basin& basin, const Water& water, Primitives& result)
{
    HWY_DYNAMIC_DISPATCH(findPrimitives)(basin, water, result);
}

void shallowWater::reconstructLinear(const Basin& basin, const Water& water,
                                     const Primitives& primitives, const LinearOptions& options,
                                     SideStates& states, Array& centres)
{
    HWY_DYNAMIC_DISPATCH(reconstructLinear)(basin, water, primitives, options, states, centres);
}

bool shallowWater::findShallows(const Basin& basin, const Water& water, Array& shallow)
{
    return HWY_DYNAMIC_DISPATCH(findShallows)(basin, water, shallow);
}

void shallowWater::findVorticity(const Basin& basin, const Primitives& primitives, Array& vorticity)
{
    HWY_DYNAMIC_DISPATCH(findVorticity)(basin, primitives, vorticity);
}

} // namespace sphereNumerics
#endif
