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

#include "numerics/flux/StatePairs-inl.H"
#include "numerics/reconstruction/linear-inl.H"
#include "numerics/stepping/correction-inl.H"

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
        return forEachCell(
            step.layout, run, [&](const auto& cells) HWY_ATTR __attribute__((always_inline)) {
                const Slope slope(cells, cells.self().whole.read(u),
                                  [&](int k) HWY_ATTR { return cells.neighbour(k).whole.read(u); });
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
        step.layout, run, [&](const auto& cells) HWY_ATTR __attribute__((always_inline)) {
            const auto self = cells.self();
            const Slope slope(cells, self.whole.read(u),
                              [&](int k) HWY_ATTR { return cells.neighbour(k).whole.read(u); });
            prefetchAhead(step.next + self.whole.first);
            cells.prefetchRecords();
            cells.prefetchNeighbours(u);
            cells.prefetchEdges(c);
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

            const V share = form.slopeShare(slope.lowest, slope.highest, spread);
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
    const StatePairs states(form, step.basis, rows(c, stride, Contiguous{0}), w.left + at,
                            w.right + at, secondOrder ? run.count : 0, w.edgeTables);

    forEachEdge(step.layout, run,
                [&](int i, const auto& left, const auto& right) HWY_ATTR
                {
                    const auto edge = rows(c, stride, Contiguous{i});
                    const Solution godunov = form.template solve<true>(
                        edge,
                        state(left.whole.read(u), rows(w.cellTable, w.cellStride, left.window)),
                        state(right.whole.read(u), rows(w.cellTable, w.cellStride, right.window)));

                    V accurate = secondOrder ? states.flux(i) : godunov.flux;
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

//- Godunov's step, then the room that it leaves for corrections
HWY_NOINLINE HWY_FLATTEN void limit(const Sweep& step, const Windows w, const Correction correction,
                                    const Layout::Run run, Tally& tally)
{
    const double* const u = step.u;
    const V dt = all(step.frozen ? 0 : step.dt);
    const Target target = step.target;
    V rate = tally.rate;
    V overshoot = tally.overshoot;
    const auto body = [&](const auto& cells) HWY_ATTR __attribute__((always_inline))
    {
        V outflow = all(0);
        V speeds = all(0);
        SPHERE_FOR_SIDES(k, cells)
        {
            const auto edge = cells.edge(k).window;
            const V outward = cells(k, Layout::outward);
            outflow = hn::MulAdd(outward, edge.read(w.godunov()), outflow);
            speeds = hn::MulAdd(hn::Abs(outward), edge.read(w.speed), speeds);
        }
        const auto self = cells.self();
        const V value = hn::NegMulAdd(dt * cells(Layout::inverseArea), outflow, self.whole.read(u));
        const V above =
            (target.flux ? self.whole.read(target.highest) : self.window.read(w.highest)) - value;
        const V below =
            value - (target.flux ? self.whole.read(target.lowest) : self.window.read(w.lowest));
        correction.findShares(cells, above, below);
        self.whole.write(value, correction.u);

        const Mask owned = cells(Layout::ownedArea) > all(0);
        rate = hn::Max(rate, hn::IfThenElseZero(owned, speeds * cells(Layout::inverseArea)));
        overshoot = hn::Min(overshoot, hn::IfThenElseZero(owned, hn::Min(above, below)));
    };
    forEachCell(step.layout, run, body);
    tally.rate = rate;
    tally.overshoot = overshoot;
}

StepReport sweepAll(const Sweep& step, Array& scratch)
{
    const Layout& layout = step.layout;
    const Windows w(layout, step.basis.size, scratch);
    const Correction correction{
        layout.cellWindow(), layout.edgeWindow(), step.dt,  step.limiter != Limiter::none,
        w.correction(),      w.highest,           w.lowest, step.next};
    Tally tally = emptyTally();
    const auto follow = [&](const auto& form) HWY_ATTR
    {
        for (const auto& [stage, run, endOfCells] : layout.schedule())
        {
            switch (stage)
            {
            case Layout::Stage::reconstruct: reconstruct(form, step, w, run); break;
            case Layout::Stage::solve: solve(form, step, w, run); break;
            case Layout::Stage::limit: limit(step, w, correction, run, tally); break;
            case Layout::Stage::update:
                update(layout, correction, run, tally);
                if (step.record)
                    recordCorrections(layout, correction, run, true,
                                      step.record->correction.data());
                if (step.target.rejected)
                    recordCorrections(layout, correction, run, false, step.target.rejected);
            }
        }
    };
    withForm(step.basis, follow);
    return reportOf(tally);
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
