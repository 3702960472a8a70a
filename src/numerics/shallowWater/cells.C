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

//- The Coriolis force, and the two ways in which the normal's turning across a cell matters at
//  order 4. A force along the normal has a mean with a tangential part: the cell's second moments
//  times the force's gradient. And a tangent momentum has a mean with a normal part.
template<class Cells>
HWY_INLINE V3 bodyForce(const Cells& cells, const WaterSweep& step, const WaterWindows& w)
{
    const Planet& planet = step.basin.planet;
    const auto self = cells.self();
    const RecordRows axes(step.basin.metric.axes, self.whole);
    const V3 east = axes.vector(Metric::east);
    const V3 north = axes.vector(Metric::north);
    const V3 moments = RecordRows(step.basin.metric.moments, self.whole).vector(0);
    const ConstRows3 momenta = rowsOf(step.state.momentum);
    const V3 m = read(self.whole, momenta);

    // The sum of pressures round a cell has a part along the normal too, which is no force.
    const V pressureRate =
        all(2 * planet.gravity / planet.radius) * self.whole.read(step.state.depth.data());
    V3 force = all(Vec3());
    V normalMomentum = all(0);
    SPHERE_FOR_SIDES(k, cells)
    {
        const auto other = cells.neighbour(k);
        const auto rise = [&](const double* values) HWY_ATTR
        { return other.window.read(values) - self.window.read(values); };
        const V wx = cells(k, Layout::wx);
        const V wy = cells(k, Layout::wy);
        const V3 lever = mulAdd(hn::MulAdd(moments.x, wx, moments.y * wy), east,
                                times(hn::MulAdd(moments.y, wx, moments.z * wy), north));
        force =
            mulAdd(hn::NegMulAdd(pressureRate, rise(w.surface), rise(w.constraint)), lever, force);
        normalMomentum = normalMomentum - dot(lever, minus(read(other.whole, momenta), m));
    }
    const V calm = all(1) - self.whole.read(step.stage->trouble);
    const V3 whole = mulAdd(calm * normalMomentum, axes.vector(Metric::up), m);
    return mulAdd(calm, force, cross(whole, all(2 * planet.rotation)));
}

//- Adds a Runge-Kutta stage's force to the step's mean, which it returns, and makes the next stage
template<class Cells>
HWY_INLINE V3 addStage(const Cells& cells, const WaterSweep& step, const WaterWindows& w,
                       const V3& edgeForce)
{
    const PolynomialStage& stage = *step.stage;
    const auto self = cells.self().whole;
    const V3 force = tangential(plus(edgeForce, bodyForce(cells, step, w)),
                                RecordRows(step.basin.metric.axes, self).vector(Metric::up));
    const Rows3 means = rowsOf(stage.meanForce);
    const V3 mean = mulAdd(all(stage.weight), force, stage.first ? all(Vec3()) : read(self, means));
    if (stage.last) return mean;
    write(self, mean, means);

    V outflow = all(0);
    SPHERE_FOR_SIDES(k, cells)
    {
        outflow = hn::MulAdd(cells(k, Layout::outward), cells.edge(k).window.read(w.mass), outflow);
    }
    const V ahead = all(stage.ahead);
    const V depth = hn::NegMulAdd(ahead * cells(Layout::inverseArea), outflow,
                                  self.read(step.start.depth.data()));
    self.write(hn::Max(depth, all(0)), step.result.depth.data());
    write(self, mulAdd(ahead, force, read(self, rowsOf(step.start.momentum))),
          rowsOf(step.result.momentum));
    return mean;
}

template<bool polynomial>
HWY_NOINLINE HWY_FLATTEN double sumWith(const WaterSweep& step, const WaterWindows w,
                                        const Layout::Run run)
{
    const V dt = all(step.dt);
    const double* const depths = step.start.depth.data();
    V rate = all(0);
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        V outflow = all(0);
        V speeds = all(0);
        V3 loss = all(Vec3());
        SPHERE_FOR_SIDES(k, cells)
        {
            const auto edge = cells.edge(k).window;
            const V outward = cells(k, Layout::outward);
            loss = mulAdd(outward, read(edge, w.momentum),
                          mulAdd(hn::Abs(outward), read(edge, w.imbalance), loss));
            outflow = outflow + hn::Max(outward * edge.read(w.mass), all(0));
            speeds = hn::MulAdd(hn::Abs(outward), edge.read(w.speed), speeds);
        }
        const auto self = cells.self();
        const V perArea = cells(Layout::inverseArea);
        V3 force = times(hn::Neg(perArea), loss);
        if constexpr (polynomial) force = addStage(cells, step, w, force);
        write(self.window, force, w.force);

        const V available = all(1 - 1e-14) * self.whole.read(depths); // Less rounding
        self.window.write(fraction(available, dt * perArea * outflow), w.supply);
        rate =
            hn::Max(rate, hn::IfThenElseZero(cells(Layout::ownedArea) > all(0), perArea * speeds));
    };
    forEachCell(step.basin.layout, run, body);
    return greatestOf(rate) / 2;
}

double sumFluxes(const WaterSweep& step, const WaterWindows& windows, const Layout::Run& run)
{
    return (step.stage ? sumWith<true> : sumWith<false>)(step, windows, run);
}

//- The Coriolis force by the trapezoidal rule, which neither gains nor loses energy
HWY_INLINE V3 turned(const V3& before, const V3& pushed, const V3& up, V halfAngle)
{
    const V3 halfway = mulAdd(halfAngle, cross(before, up), pushed);
    return times(all(1) / hn::MulAdd(halfAngle, halfAngle, all(1)),
                 mulAdd(halfAngle, cross(halfway, up), halfway));
}

HWY_FLATTEN void updateCells(const WaterSweep& step, const WaterWindows& windows,
                             const Layout::Run& run)
{
    const WaterWindows w = windows;
    const V dt = all(step.dt);
    const V dry = all(step.basin.planet.dryDepth);
    const V perDry = all(1 / step.basin.planet.dryDepth);
    const V3 spin = all(step.dt * step.basin.planet.rotation);
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self();
        const V perArea = dt * cells(Layout::inverseArea);
        const V3 before = read(self.whole, rowsOf(step.start.momentum));
        const V3 up = RecordRows(step.basin.metric.axes, self.whole).vector(Metric::up);
        V3 m = mulAdd(dt, read(self.window, w.force), before);
        V outflow = all(0);
        V fastest = self.window.read(w.invariant);
        SPHERE_FOR_SIDES(k, cells)
        {
            const auto other = cells.neighbour(k);
            const V wanted = cells(k, Layout::outward) * cells.edge(k).window.read(w.mass);
            const Mask leaving = wanted > all(0);
            const V given =
                wanted
                * hn::IfThenElse(leaving, self.window.read(w.supply), other.window.read(w.supply));
            outflow = outflow + given;
            fastest = hn::Max(fastest, other.window.read(w.invariant));
            if (HWY_LIKELY(hn::AllTrue(Tag(), given == wanted))) continue;

            // Water that stays keeps its momentum.
            const V withheld = perArea * (wanted - given);
            m = mulAdd(hn::IfThenElseZero(leaving, withheld),
                       velocityOf(step.start, self.whole, dry), m);
            m = mulAdd(hn::IfThenZeroElse(leaving, withheld),
                       velocityOf(step.start, other.whole, dry), m);
        }
        const V depth = hn::NegMulAdd(perArea, outflow, self.whole.read(step.start.depth.data()));
        m = tangential(m, up);

        // Runge-Kutta stages have had their Coriolis force.
        if (!step.stage) m = turned(before, m, up, dot(spin, up));

        // What is left in a draining cell can be no faster than the invariants round it allow; nor
        // can a dry cell store momentum.
        const V greatest = depth * fastest * hn::Min(depth * perDry, all(1));
        const V squared = dot(m, m);
        const V allowed = greatest * greatest;
        const Mask within = squared < allowed;
        if (!hn::AllTrue(Tag(), within))
        {
            // Either square may have underflowed.
            const V share = hn::IfThenElseZero(allowed > all(0), greatest / hn::Sqrt(squared));
            m = times(hn::IfThenElse(within, all(1), share), m);
        }
        self.whole.write(depth, step.result.depth.data());
        write(self.whole, m, rowsOf(step.result.momentum));
    };
    forEachCell(step.basin.layout, run, body);
}

HWY_FLATTEN void measure(const Basin& basin, const Water& water, const Layout::Run& run,
                         Totals& totals)
{
    const V dry = all(basin.planet.dryDepth);
    const V none = all(Interval().high);
    V negatedDepth = none;
    V depths = none;
    V negatedSurface = none;
    V surfaces = none;
    V squaredSpeeds = all(0);
    V mass = all(0);
    V energy = all(0);
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self().whole;
        const V area = cells(Layout::ownedArea);
        const Mask owned = area > all(0);
        const V depth = self.read(water.depth.data());
        const V bottom = self.read(basin.bottom.data());
        const V3 velocity = velocityOf(water, self, dry);
        const V squared = dot(velocity, velocity);
        const V height = hn::MulAdd(all(0.5), depth, bottom);
        const V head = hn::MulAdd(all(basin.planet.gravity), height, all(0.5) * squared);
        mass = mass + hn::IfThenElseZero(owned, area * depth);
        energy = energy + hn::IfThenElseZero(owned, area * depth * head);

        const Mask wet = hn::And(owned, depth > dry);
        negatedDepth = hn::Max(negatedDepth, hn::IfThenElse(owned, hn::Neg(depth), none));
        depths = hn::Max(depths, hn::IfThenElse(owned, depth, none));
        negatedSurface =
            hn::Max(negatedSurface, hn::IfThenElse(wet, hn::Neg(depth + bottom), none));
        surfaces = hn::Max(surfaces, hn::IfThenElse(wet, depth + bottom, none));
        squaredSpeeds = hn::Max(squaredSpeeds, hn::IfThenElseZero(owned, squared));
    };
    forEachCell(basin.layout, run, body);

    const auto widen = [](Interval& range, V negatedLows, V highs) HWY_ATTR
    {
        range = {std::min(range.low, -greatestOf(negatedLows)),
                 std::max(range.high, greatestOf(highs))};
    };
    totals.mass += sumOf(mass);
    totals.energy += sumOf(energy);
    widen(totals.depth, negatedDepth, depths);
    widen(totals.surface, negatedSurface, surfaces);
    totals.greatestSpeed = std::max(totals.greatestSpeed, std::sqrt(greatestOf(squaredSpeeds)));
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(sumFluxes);
HWY_EXPORT(updateCells);
HWY_EXPORT(measure);

double shallowWater::sumFluxes(const WaterSweep& step, const WaterWindows& windows,
                               const Layout::Run& run)
{
    return HWY_DYNAMIC_DISPATCH(sumFluxes)(step, windows, run);
}

void shallowWater::updateCells(const WaterSweep& step, const WaterWindows& windows,
                               const Layout::Run& run)
{
    HWY_DYNAMIC_DISPATCH(updateCells)(step, windows, run);
}

void shallowWater::measure(const Basin& basin, const Water& water, const Layout::Run& run,
                           Totals& totals)
{
    HWY_DYNAMIC_DISPATCH(measure)(basin, water, run, totals);
}

} // namespace sphereNumerics
#endif
