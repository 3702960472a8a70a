// SPDX-License-Identifier: GPL-3.0-or-later
// From the fluxes to the new cell averages.
#include "numerics/core/highwayTargets.H"
#include "numerics/shallowWater/kernels.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/shallowWater/cells.C"
#include <hwy/foreach_target.h>

#include "numerics/shallowWater/vectors3-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

using namespace shallowWater;

//- The force, along the normal, that keeps the flow on the sphere
HWY_INLINE void findConstraint(const Basin& basin, const Stage& stage, Array& constraint)
{
    const V3 twiceRotation = all(2 * basin.planet.rotation);
    for (Contiguous at{0}; at.first < basin.layout.nCells(); at.first += lanes)
    {
        const V3 m = read(at, stage.state->momentum);
        const V centripetal =
            dot(m, read(at, stage.primitives->velocity)) * all(1 / basin.planet.radius);
        write(at, dot(read(at, basin.metric.up), cross(twiceRotation, m)) - centripetal,
              constraint);
    }
}

//- The Coriolis force, and the two ways in which the normal's turning across a cell matters at
//  order 4. A force along the normal has a mean with a tangential part: the cell's second moments
//  times the force's gradient. And a tangent momentum has a mean with a normal part.
template<class Cells>
HWY_INLINE V3 bodyForce(const Cells& cells, const Basin& basin, const Stage& stage,
                        const Array& constraint)
{
    const auto self = cells.self().whole;
    const V3 east = read(self, basin.metric.east);
    const V3 north = read(self, basin.metric.north);
    const V3 moments = read(self, basin.metric.moments);
    const V3 m = read(self, stage.state->momentum);

    // The sum of pressures round a cell has a part along the normal too, which is no force.
    const V pressureRate =
        all(2 * basin.planet.gravity / basin.planet.radius) * read(self, stage.state->depth);
    V3 force = all(Vec3());
    V normalMomentum = all(0);
    SPHERE_FOR_SIDES(k, cells)
    {
        const auto other = cells.neighbour(k).whole;
        const V wx = cells(k, Layout::wx);
        const V wy = cells(k, Layout::wy);
        const V3 lever = mulAdd(hn::MulAdd(moments.x, wx, moments.y * wy), east,
                                times(hn::MulAdd(moments.y, wx, moments.z * wy), north));
        const V rise =
            read(other, stage.primitives->surface) - read(self, stage.primitives->surface);
        force = mulAdd(
            hn::NegMulAdd(pressureRate, rise, read(other, constraint) - read(self, constraint)),
            lever, force);
        normalMomentum = normalMomentum - dot(lever, minus(read(other, stage.state->momentum), m));
    }
    const V calm = all(1) - self.read(stage.trouble);
    const V3 whole = mulAdd(calm * normalMomentum, read(self, basin.metric.up), m);
    return mulAdd(calm, force, cross(whole, all(2 * basin.planet.rotation)));
}

HWY_FLATTEN void addStage(const Basin& basin, const EdgeFluxes& fluxes, const Stage& stage,
                          Array& constraint)
{
    const V weight = all(stage.weight);
    if (stage.state)
    {
        findConstraint(basin, stage, constraint);
        for (Contiguous at{0}; at.first < basin.layout.nEdges(); at.first += lanes)
        {
            write(at,
                  hn::MulAdd(weight, read(at, fluxes.mass),
                             stage.first ? all(0) : read(at, stage.meanMassFlux)),
                  stage.meanMassFlux);
        }
    }
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self().whole;
        V outflow = all(0);
        V speeds = all(0);
        V3 loss = all(Vec3());
        SPHERE_FOR_SIDES(k, cells)
        {
            const auto edge = cells.edge(k).whole;
            const V outward = cells(k, Layout::outward);
            loss = mulAdd(outward, read(edge, fluxes.momentum),
                          mulAdd(hn::Abs(outward), read(edge, fluxes.imbalance), loss));
            if (stage.next) outflow = hn::MulAdd(outward, read(edge, fluxes.mass), outflow);
            if (stage.first)
                speeds = hn::MulAdd(hn::Abs(outward), read(edge, fluxes.speed), speeds);
        }
        const V perArea = cells(Layout::inverseArea);
        V3 force = times(hn::Neg(perArea), loss);
        if (stage.state) force = plus(force, bodyForce(cells, basin, stage, constraint));
        force = tangential(force, read(self, basin.metric.up));

        write(self,
              stage.first ? times(weight, force)
                          : mulAdd(weight, force, read(self, stage.meanForce)),
              stage.meanForce);
        if (stage.first) write(self, perArea * speeds, stage.waveRate);
        if (!stage.next) return;
        const V ahead = all(stage.ahead);
        write(self,
              hn::Max(hn::NegMulAdd(ahead * perArea, outflow, read(self, stage.start->depth)),
                      all(0)),
              stage.next->depth);
        write(self, mulAdd(ahead, force, read(self, stage.start->momentum)), stage.next->momentum);
    };
    forAllCells(basin.layout, body);
}

//- The Coriolis force by the trapezoidal rule, which neither gains nor loses energy
HWY_INLINE V3 turned(const V3& before, const V3& pushed, const V3& up, V halfAngle)
{
    const V3 halfway = mulAdd(halfAngle, cross(before, up), pushed);
    return times(all(1) / hn::MulAdd(halfAngle, halfAngle, all(1)),
                 mulAdd(halfAngle, cross(halfway, up), halfway));
}

//- The share of its outflow that each cell can supply. Each wave rate is replaced by the cell's
//  Riemann invariant |U| + 2 c, and half the greatest is returned.
HWY_INLINE double findSupply(const Basin& basin, const Update& update, Array& supply)
{
    V rate = all(0);
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        V outflow = all(0);
        SPHERE_FOR_SIDES(k, cells)
        {
            outflow =
                outflow
                + hn::Max(cells(k, Layout::outward) * read(cells.edge(k).whole, update.massFlux),
                          all(0));
        }
        const V wanted = all(update.dt) * cells(Layout::inverseArea) * outflow;
        const V available =
            all(1 - 1e-14) * read(cells.self().whole, update.start.depth); // Less rounding
        write(cells.self().whole, fraction(available, wanted), supply);

        rate = hn::Max(rate, hn::IfThenElseZero(cells(Layout::ownedArea) > all(0),
                                                read(cells.self().whole, update.waveRate)));
        const V3 velocity = read(cells.self().whole, update.primitives.velocity);
        write(cells.self().whole,
              hn::Sqrt(dot(velocity, velocity))
                  + hn::Sqrt(all(4 * basin.planet.gravity) * available),
              update.waveRate);
    };
    forAllCells(basin.layout, body);
    return greatestOf(rate) / 2;
}

HWY_FLATTEN double finishStep(const Basin& basin, const Update& update, Array& supply,
                              Water& result)
{
    const double rate = findSupply(basin, update, supply);
    const Array& invariants = update.waveRate;
    const V dt = all(update.dt);
    const V dry = all(basin.planet.dryDepth);
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self().whole;
        const V perArea = dt * cells(Layout::inverseArea);
        const V3 before = read(self, update.start.momentum);
        const V3 velocity = read(self, update.primitives.velocity);
        const V3 up = read(self, basin.metric.up);
        V3 m = mulAdd(dt, read(self, update.force), before);
        V outflow = all(0);
        V fastest = read(self, invariants);
        SPHERE_FOR_SIDES(k, cells)
        {
            const auto other = cells.neighbour(k).whole;
            const V wanted = cells(k, Layout::outward) * read(cells.edge(k).whole, update.massFlux);
            const Mask leaving = wanted > all(0);
            const V given =
                wanted * hn::IfThenElse(leaving, read(self, supply), read(other, supply));
            outflow = outflow + given;
            fastest = hn::Max(fastest, read(other, invariants));
            if (HWY_LIKELY(hn::AllTrue(Tag(), given == wanted))) continue;

            // Water that stays keeps its momentum.
            const V withheld = perArea * (wanted - given);
            m = mulAdd(hn::IfThenElseZero(leaving, withheld), velocity, m);
            m = mulAdd(hn::IfThenZeroElse(leaving, withheld),
                       read(other, update.primitives.velocity), m);
        }
        const V depth = hn::NegMulAdd(perArea, outflow, read(self, update.start.depth));
        m = tangential(m, up);
        if (update.turn) m = turned(before, m, up, dt * dot(all(basin.planet.rotation), up));

        // What is left in a draining cell can be no faster than the invariants round it allow; nor
        // can a dry cell store momentum.
        const V greatest = depth * fastest * hn::Min(depth / dry, all(1));
        write(self, depth, result.depth);
        write(self, times(fraction(greatest, hn::Sqrt(dot(m, m))), m), result.momentum);
    };
    forAllCells(basin.layout, body);
    return rate;
}

HWY_FLATTEN Totals measure(const Basin& basin, const Water& water)
{
    const V dry = all(basin.planet.dryDepth);
    const V none = all(Interval().high);
    V negatedDepth = none;
    V depths = none;
    V negatedSurface = none;
    V surfaces = none;
    V squaredSpeeds = all(0);
    long double totalMass = 0;
    long double totalEnergy = 0;
    for (const Layout::Run& run : basin.layout.cellRuns())
    {
        V mass = all(0);
        V energy = all(0);
        const auto body = [&](const auto& cells) HWY_ATTR
        {
            const auto self = cells.self().whole;
            const V area = cells(Layout::ownedArea);
            const Mask owned = area > all(0);
            const V depth = read(self, water.depth);
            const V bottom = read(self, basin.bottom);
            const V3 velocity = times(perDepth(depth, dry), read(self, water.momentum));
            const V squared = dot(velocity, velocity);
            const V height = hn::MulAdd(all(0.5), depth, bottom);
            mass = mass + hn::IfThenElseZero(owned, area * depth);
            energy = energy
                     + hn::IfThenElseZero(owned, area * depth
                                                     * hn::MulAdd(all(basin.planet.gravity), height,
                                                                  all(0.5) * squared));

            const Mask wet = hn::And(owned, depth > dry);
            negatedDepth = hn::Max(negatedDepth, hn::IfThenElse(owned, hn::Neg(depth), none));
            depths = hn::Max(depths, hn::IfThenElse(owned, depth, none));
            negatedSurface =
                hn::Max(negatedSurface, hn::IfThenElse(wet, hn::Neg(depth + bottom), none));
            surfaces = hn::Max(surfaces, hn::IfThenElse(wet, depth + bottom, none));
            squaredSpeeds = hn::Max(squaredSpeeds, hn::IfThenElseZero(owned, squared));
        };
        forEachCell(basin.layout, run, body);
        totalMass += sumOf(mass);
        totalEnergy += sumOf(energy);
    }
    return {static_cast<double>(totalMass),
            static_cast<double>(totalEnergy),
            {-greatestOf(negatedDepth), greatestOf(depths)},
            {-greatestOf(negatedSurface), greatestOf(surfaces)},
            std::sqrt(greatestOf(squaredSpeeds))};
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(addStage);
HWY_EXPORT(finishStep);
HWY_EXPORT(measure);

void shallowWater::addStage(const Basin& basin, const EdgeFluxes& fluxes, const Stage& stage,
                            Array& scratch)
{
    HWY_DYNAMIC_DISPATCH(addStage)(basin, fluxes, stage, scratch);
}

double shallowWater::finishStep(const Basin& basin, const Update& update, Array& scratch,
                                Water& result)
{
    return HWY_DYNAMIC_DISPATCH(finishStep)(basin, update, scratch, result);
}

shallowWater::Totals shallowWater::measure(const Basin& basin, const Water& water)
{
    return HWY_DYNAMIC_DISPATCH(measure)(basin, water);
}

} // namespace sphereNumerics
#endif
