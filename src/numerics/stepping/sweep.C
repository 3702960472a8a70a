// SPDX-License-Identifier: GPL-3.0-or-later
// The step is Godunov's, plus as much of the difference to a more accurate flux as keeps every
// cell within its bounds (Zalesak's flux correction). That flux is GRP's: the Riemann solution
// between states that are reconstructed linearly and advanced by half a step.
#include "numerics/core/highwayTargets.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/stepping/sweep.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/stepping/sweep.C"
#include <hwy/foreach_target.h>

#include "numerics/flux/forms-inl.H"
#include "numerics/reconstruction/linear-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

//- The arrays between the stages. An array is reused, under its second name, once it has been read.
struct Windows
{
    std::ptrdiff_t cellStride;
    double* lowest;
    double* highest;
    double* cellTable;
    double* left;
    double* right;
    double* speed;
    double* edgeTables;

    double* outflowShare() const { return lowest; }
    double* inflowShare() const { return highest; }
    double* godunov() const { return left; }
    double* correction() const { return right; }

    Windows(const Layout& layout, int basisSize, Array& scratch)
        : cellStride(Layout::stride(layout.cellWindow()))
    {
        const std::ptrdiff_t edgeStride = Layout::stride(layout.edgeWindow());
        const std::ptrdiff_t edgeTablesSize = std::ptrdiff_t{4} * basisSize * Layout::longestRun;
        scratch.resize((2 + 2 * basisSize) * cellStride + 3 * edgeStride + packet + edgeTablesSize);
        left = scratch.data();
        right = left + edgeStride;
        speed = right + edgeStride + packet;
        lowest = speed + edgeStride;
        highest = lowest + cellStride;
        edgeTables = highest + cellStride;
        cellTable = edgeTables + edgeTablesSize;
    }
};

template<class Form>
HWY_NOINLINE HWY_FLATTEN void reconstruct(const Form form, const Sweep& step, const Windows w,
                                          const Layout::Run run)
{
    const double* const u = step.u;
    if constexpr (Form::tabulated)
    {
        double* const table = w.cellTable + (run.first & (step.layout.cellWindow() - 1));
        step.basis.valuesAndSlopes.run(u + run.first, run.count, table, w.cellStride);
    }
    if (!step.limiter)
    {
        return forEachCell(step.layout, run,
                           [&](const auto& cells) HWY_ATTR
                           {
                               const Slope slope(cells, cells.self().whole.read(u),
                                                 [&](int k) HWY_ATTR
                                                 { return cells.neighbour(k).whole.read(u); });
                               cells.self().window.write(slope.lowest, w.lowest);
                               cells.self().window.write(slope.highest, w.highest);
                           });
    }
    const Limiter limiter = *step.limiter;
    const V spread = all(step.bounds.width());
    const V halfStep = all(step.frozen ? 0 : step.dt / 2);
    const double* const c = step.coefficients.row(0);
    const std::ptrdiff_t stride = step.coefficients.stride;

    forEachCell(
        step.layout, run,
        [&](const auto& cells) HWY_ATTR
        {
            const auto self = cells.self();
            const Slope slope(cells, self.whole.read(u),
                              [&](int k) HWY_ATTR { return cells.neighbour(k).whole.read(u); });
            self.window.write(slope.lowest, w.lowest);
            self.window.write(slope.highest, w.highest);

            // -du/dt = dF/du . grad u, with the whole gradient, as a sum round the cell.
            const auto roundTheCell = [&](int term) HWY_ATTR
            {
                V sum = all(0);
                SPHERE_FOR_SIDES(k, cells)
                {
                    sum = hn::MulAdd(cells(k, Layout::outward) * slope.rise(cells, k),
                                     cells.edge(k).whole.read(c + term * stride), sum);
                }
                return sum;
            };
            const auto here = state(slope.centre, rows(w.cellTable, w.cellStride, self.window));
            const V fall = halfStep * cells(Layout::inverseArea) * form.slope(roundTheCell, here);

            // Steep slopes across an inflection of the flux can settle on a shock that is not the
            // entropy solution. There the slope gets only part of its room.
            const V share = hn::NegMulAdd(
                all(0.7), form.inflected(slope.lowest, slope.highest, spread), all(1));
            const V factor = slope.factor(cells, limiter, share);
            SPHERE_FOR_SIDES(k, cells)
            {
                cells.state(k).write(hn::MulAdd(factor, slope.rise(cells, k) - fall, slope.centre),
                                     w.left);
            }
        });
}

template<class Form>
HWY_NOINLINE HWY_FLATTEN void solve(const Form form, const Sweep& step, const Windows w,
                                    const Layout::Run run)
{
    const int at = run.first & (step.layout.edgeWindow() - 1);
    const double* const u = step.u;
    const double* const c = step.coefficients.row(0) + run.first;
    const std::ptrdiff_t stride = step.coefficients.stride;
    const bool secondOrder = step.limiter.has_value();
    const Target target = step.target;
    if (step.record)
    {
        std::copy_n(w.left + at, run.count, &step.record->left[run.first]);
        std::copy_n(w.right + at, run.count, &step.record->right[run.first]);
    }
    const StatePairs states(form, step.basis, w.left + at, w.right + at,
                            secondOrder ? run.count : 0, w.edgeTables);

    forEachEdge(step.layout, run,
                [&](int i, const auto& left, const auto& right) HWY_ATTR
                {
                    const auto edge = rows(c, stride, Contiguous{i});
                    const Solution godunov = form.template solve<true>(
                        edge,
                        state(left.whole.read(u), rows(w.cellTable, w.cellStride, left.window)),
                        state(right.whole.read(u), rows(w.cellTable, w.cellStride, right.window)));

                    V accurate = secondOrder ? states.flux(form, edge, i) : godunov.flux;
                    if (target.flux)
                    {
                        const V aim = load(target.flux + run.first + i);
                        const V trouble = hn::Max(left.whole.read(target.trouble),
                                                  right.whole.read(target.trouble));
                        accurate = hn::MulAdd(trouble, accurate - aim, aim);
                    }
                    store(godunov.flux, w.godunov() + at + i);
                    store(accurate - godunov.flux, w.correction() + at + i);
                    store(godunov.speed, w.speed + at + i);
                });
    if (step.record) std::copy_n(w.godunov() + at, run.count, &step.record->godunov[run.first]);
}

//- Running results, a lane at a time
struct Tally
{
    V rate;
    V overshoot;
    V lowest;
    V highest;
    long double mass;
};

//- Takes Godunov's step, and finds the shares of the corrections that each cell has room for
HWY_NOINLINE HWY_FLATTEN void limit(const Sweep& step, const Windows w, const Layout::Run run,
                                    Tally& tally)
{
    const double* const u = step.u;
    double* const next = step.next;
    const V dt = all(step.dt);
    const V godunovStep = all(step.frozen ? 0 : step.dt);
    const bool bounded = step.limiter != Limiter::none;
    const Target target = step.target;
    V rate = tally.rate;
    V overshoot = tally.overshoot;

    forEachCell(
        step.layout, run,
        [&](const auto& cells) HWY_ATTR
        {
            V outflow = all(0);
            V speeds = all(0);
            V losses = all(0);
            V gains = all(0);
            SPHERE_FOR_SIDES(k, cells)
            {
                const auto edge = cells.edge(k).window;
                const V outward = cells(k, Layout::outward);
                const V correction = outward * edge.read(w.correction());
                outflow = hn::MulAdd(outward, edge.read(w.godunov()), outflow);
                speeds = hn::MulAdd(hn::Abs(outward), edge.read(w.speed), speeds);
                losses = losses + hn::Max(correction, all(0));
                gains = gains - hn::Min(correction, all(0));
            }
            const auto self = cells.self();
            const V perArea = dt * cells(Layout::inverseArea);
            const V value = hn::NegMulAdd(godunovStep * cells(Layout::inverseArea), outflow,
                                          self.whole.read(u));
            self.whole.write(value, next);

            const V above =
                (target.highest ? self.whole.read(target.highest) : self.window.read(w.highest))
                - value;
            const V below =
                value
                - (target.lowest ? self.whole.read(target.lowest) : self.window.read(w.lowest));
            self.window.write(bounded ? fraction(hn::Max(above, all(0)), perArea * gains) : all(1),
                              w.inflowShare());
            self.window.write(bounded ? fraction(hn::Max(below, all(0)), perArea * losses) : all(1),
                              w.outflowShare());

            const Mask owned = cells(Layout::ownedArea) > all(0);
            rate = hn::Max(rate, hn::IfThenElseZero(owned, speeds * cells(Layout::inverseArea)));
            overshoot = hn::Min(overshoot, hn::IfThenElseZero(owned, hn::Min(above, below)));
        });
    tally.rate = rate;
    tally.overshoot = overshoot;
}

HWY_NOINLINE HWY_FLATTEN void update(const Sweep& step, const Windows w, const Layout::Run run,
                                     Tally& tally)
{
    double* const next = step.next;
    const V dt = all(step.dt);
    const auto correctionOut = [&](const auto& cells, int k) HWY_ATTR
    {
        const auto self = cells.self().window;
        const auto other = cells.neighbour(k).window;
        const V wanted = cells(k, Layout::outward) * cells.edge(k).window.read(w.correction());
        const V out = hn::Min(self.read(w.outflowShare()), other.read(w.inflowShare()));
        const V in = hn::Min(self.read(w.inflowShare()), other.read(w.outflowShare()));
        return wanted * hn::IfThenElse(wanted > all(0), out, in);
    };
    V mass = all(0);
    V lowest = tally.lowest;
    V highest = tally.highest;

    forEachCell(step.layout, run,
                [&](const auto& cells) HWY_ATTR
                {
                    V outflow = all(0);
                    SPHERE_FOR_SIDES(k, cells) outflow = outflow + correctionOut(cells, k);
                    const auto self = cells.self().whole;
                    const V value =
                        hn::NegMulAdd(dt * cells(Layout::inverseArea), outflow, self.read(next));
                    self.write(value, next);

                    const Mask owned = cells(Layout::ownedArea) > all(0);
                    mass = mass + hn::IfThenElseZero(owned, cells(Layout::ownedArea) * value);
                    lowest = hn::IfThenElse(owned, hn::Min(lowest, value), lowest);
                    highest = hn::IfThenElse(owned, hn::Max(highest, value), highest);
                });
    tally.mass += sumOf(mass);
    tally.lowest = lowest;
    tally.highest = highest;

    if (!step.record) return;
    forEachCell(step.layout, run,
                [&](const auto& cells) HWY_ATTR
                {
                    // Backwards, since padding sides point to the edge of side 0.
                    for (int k = cells.nSides - 1; k >= 0; --k)
                    {
                        cells.edge(k).whole.write(cells(k, Layout::outward)
                                                      * correctionOut(cells, k),
                                                  step.record->correction.data());
                    }
                });
}

StepReport sweepAll(const Sweep& step, Array& scratch)
{
    const Windows windows(step.layout, step.basis.size, scratch);
    Tally tally{all(0), all(0), all(Interval().low), all(Interval().high), 0};
    withForm(step.basis,
             [&](const auto& form) HWY_ATTR
             {
                 for (const auto& [stage, run] : step.layout.schedule())
                 {
                     switch (stage)
                     {
                     case Layout::Stage::reconstruct: reconstruct(form, step, windows, run); break;
                     case Layout::Stage::solve: solve(form, step, windows, run); break;
                     case Layout::Stage::limit: limit(step, windows, run, tally); break;
                     case Layout::Stage::update: update(step, windows, run, tally); break;
                     }
                 }
             });
    return {greatestOf(tally.rate) / 2,
            greatestOf(hn::Neg(tally.overshoot)),
            static_cast<double>(tally.mass),
            {-greatestOf(hn::Neg(tally.lowest)), greatestOf(tally.highest)}};
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(sweepAll);

StepReport sweep(const Sweep& step, Array& scratch)
{
    const QuietFloatingPoint quiet;
    return HWY_DYNAMIC_DISPATCH(sweepAll)(step, scratch);
}

} // namespace sphereNumerics
#endif
