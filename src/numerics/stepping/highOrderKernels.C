// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/highwayTargets.H"
#include "numerics/stepping/highOrderKernels.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/stepping/highOrderKernels.C"
#include <hwy/foreach_target.h>

#include "numerics/flux/StatePairs-inl.H"
#include "numerics/stepping/correction-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

HWY_FLATTEN void solveEdges(const Basis& basis, const Coefficients& c, const EdgeStates& states,
                            double* flux, bool first, double weight, double* total)
{
    constexpr int chunk = 256;
    Array tables(std::size_t{4} * basis.size * chunk);
    withForm(basis,
             [&](const auto& form) HWY_ATTR
             {
                 for (std::ptrdiff_t start = 0; start < c.stride; start += chunk)
                 {
                     const int count =
                         static_cast<int>(std::min<std::ptrdiff_t>(chunk, c.stride - start));
                     double* const sum = flux + start;
                     for (int q = 0; q < states.nGaussPoints; ++q)
                     {
                         const StatePairs pairs(
                             form, basis, rows(c.row(q + 1) + start, c.stride, Contiguous{0}),
                             states.left(q) + start, states.right(q) + start, count, tables.data());
                         for (int i = 0; i < count; i += lanes)
                         {
                             const V part = pairs.flux(i);
                             store(q == 0 ? part : load(sum + i) + part, sum + i);
                         }
                     }
                     for (int i = 0; i < count; i += lanes)
                     {
                         const V before = first ? all(0) : load(total + start + i);
                         store(hn::MulAdd(all(weight), load(sum + i), before), total + start + i);
                     }
                 }
             });
}

HWY_FLATTEN void eulerStep(const Layout& layout, const double* u, const double* flux, double dt,
                           double* result)
{
    for (const Layout::Run& run : layout.cellRuns())
    {
        forEachCell(layout, run,
                    [&](const auto& cells) HWY_ATTR
                    {
                        V outflow = all(0);
                        SPHERE_FOR_SIDES(k, cells)
                        {
                            outflow = hn::MulAdd(cells(k, Layout::outward),
                                                 cells.edge(k).whole.read(flux), outflow);
                        }
                        const auto self = cells.self().whole;
                        self.write(hn::NegMulAdd(all(dt) * cells(Layout::inverseArea), outflow,
                                                 self.read(u)),
                                   result);
                    });
    }
}

//- The least curvature of a cell and its neighbours; 0 unless all have one sign
template<class Cells>
HWY_INLINE V commonCurvature(const Cells& cells, const double* curvature)
{
    V least = cells.self().whole.read(curvature);
    V greatest = least;
    SPHERE_FOR_SIDES(k, cells)
    {
        least = hn::Min(least, cells.neighbour(k).whole.read(curvature));
        greatest = hn::Max(greatest, cells.neighbour(k).whole.read(curvature));
    }
    return hn::Max(least, all(0)) + hn::Min(greatest, all(0));
}

HWY_FLATTEN void measureSmoothness(const Layout& layout, const double* u, const EdgeStates& states,
                                   double* edgeScratch, highOrderKernels::Smoothness& result)
{
    for (int e = 0; e < layout.nEdges(); e += lanes)
    {
        V greatest = all(0);
        for (int q = 0; q < states.nGaussPoints; ++q)
        {
            greatest =
                hn::Max(greatest, hn::Abs(load(states.left(q) + e) - load(states.right(q) + e)));
        }
        store(greatest, edgeScratch + e);
    }
    for (const Layout::Run& run : layout.cellRuns())
    {
        forEachCell(layout, run,
                    [&](const auto& cells) HWY_ATTR
                    {
                        const auto self = cells.self().whole;
                        V mismatch = all(0);
                        V curvature = all(0);
                        V lowest = self.read(u);
                        V highest = lowest;
                        SPHERE_FOR_SIDES(k, cells)
                        {
                            mismatch = hn::Max(mismatch, cells.edge(k).whole.read(edgeScratch));
                            const V other = cells.neighbour(k).whole.read(u);
                            curvature = curvature + (other - self.read(u));
                            lowest = hn::Min(lowest, other);
                            highest = hn::Max(highest, other);
                        }
                        self.write(mismatch, result.mismatch.data());
                        self.write(lowest, result.lowest.data());
                        self.write(highest, result.highest.data());
                        self.write(curvature, result.curvature.data());
                    });
    }
    for (const Layout::Run& run : layout.cellRuns())
    {
        forEachCell(layout, run,
                    [&](const auto& cells) HWY_ATTR
                    {
                        cells.self().whole.write(commonCurvature(cells, result.curvature.data()),
                                                 result.commonCurvature.data());
                    });
    }
}

HWY_FLATTEN void findLimits(const Layout& layout, bool nonlinear,
                            const highOrderKernels::Smoothness& smoothness, const double* unitAreas,
                            const Interval& bounds, highOrderKernels::Limits& limits)
{
    // Moving by half a cell changes a parabola's greatest average by 1/8 of its curvature.
    constexpr double opening = 0.5;

    // The mismatch, in units of the neighbours' range, at which a nonlinear flux starts to fall
    // back to GRP, and at which it has done so.
    constexpr double calm = 0.01;
    constexpr double troubled = 0.04;

    // A smooth peak that meets the global bounds is left with a mismatch of O(h^2).
    const V harmless = all(0.3 * bounds.width());

    for (const Layout::Run& run : layout.cellRuns())
    {
        forEachCell(layout, run,
                    [&](const auto& cells) HWY_ATTR
                    {
                        const auto self = cells.self().whole;
                        V lowest = self.read(smoothness.lowest.data());
                        V highest = self.read(smoothness.highest.data());
                        const V range = highest - lowest;
                        V rough = self.read(smoothness.mismatch.data());
                        SPHERE_FOR_SIDES(k, cells)
                        {
                            const auto other = cells.neighbour(k).whole;
                            lowest = hn::Min(lowest, other.read(smoothness.lowest.data()));
                            highest = hn::Max(highest, other.read(smoothness.highest.data()));
                            rough = hn::Max(rough, other.read(smoothness.mismatch.data()));
                        }
                        rough =
                            hn::Max(all(0), hn::NegMulAdd(harmless, self.read(unitAreas), rough));
                        const V trouble = all(nonlinear ? 1 : 0)
                                          * ramp(hn::NegMulAdd(all(calm), range, rough),
                                                 all(troubled - calm) * range);
                        const V slack = all(opening) * (all(1) - trouble)
                                        * commonCurvature(cells, smoothness.commonCurvature.data());
                        self.write(hn::Max(lowest - hn::Max(slack, all(0)), all(bounds.low)),
                                   limits.lowest.data());
                        self.write(hn::Min(highest - hn::Min(slack, all(0)), all(bounds.high)),
                                   limits.highest.data());
                        self.write(trouble, limits.trouble.data());
                    });
    }
}

HWY_FLATTEN StepReport correctAgain(const Layout& layout, const Ranks& ranks,
                                    const highOrderKernels::Limits& limits, const double* rejected,
                                    double dt, double* u, const std::array<double*, 2>& cellScratch,
                                    double* applied)
{
    constexpr int whole = 1 << 30;
    const Correction correction{whole,          whole,          dt, true, rejected,
                                cellScratch[0], cellScratch[1], u};
    const auto findShares = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self().whole;
        correction.findShares(cells, self.read(limits.highest.data()) - self.read(u),
                              self.read(u) - self.read(limits.lowest.data()));
    };
    for (const Layout::Run& run : layout.cellRuns())
        forEachCell(layout, run, whole, whole, findShares);
    ranks.exchange({cellScratch[0], cellScratch[1]});

    Tally tally = emptyTally();
    for (const Layout::Run& run : layout.cellRuns())
    {
        update(layout, correction, run, tally);
        if (applied) recordCorrections(layout, correction, run, true, applied);
    }
    return reportOf(tally);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(solveEdges);
HWY_EXPORT(eulerStep);
HWY_EXPORT(measureSmoothness);
HWY_EXPORT(correctAgain);
HWY_EXPORT(findLimits);

void highOrderKernels::solveEdges(const Basis& basis, const Coefficients& c,
                                  const EdgeStates& states, double* flux, bool first, double weight,
                                  double* total)
{
    HWY_DYNAMIC_DISPATCH(solveEdges)(basis, c, states, flux, first, weight, total);
}

void highOrderKernels::eulerStep(const Layout& layout, const double* u, const double* flux,
                                 double dt, double* result)
{
    HWY_DYNAMIC_DISPATCH(eulerStep)(layout, u, flux, dt, result);
}

void highOrderKernels::measureSmoothness(const Layout& layout, const double* u,
                                         const EdgeStates& states, double* edgeScratch,
                                         highOrderKernels::Smoothness& result)
{
    HWY_DYNAMIC_DISPATCH(measureSmoothness)(layout, u, states, edgeScratch, result);
}

void highOrderKernels::findLimits(const Layout& layout, bool nonlinear,
                                  const highOrderKernels::Smoothness& smoothness,
                                  const double* unitAreas, const Interval& bounds, Limits& limits)
{
    HWY_DYNAMIC_DISPATCH(findLimits)(layout, nonlinear, smoothness, unitAreas, bounds, limits);
}

StepReport highOrderKernels::correctAgain(const Layout& layout, const Ranks& ranks,
                                          const Limits& limits, const double* rejected, double dt,
                                          double* u, const std::array<double*, 2>& cellScratch,
                                          double* applied)
{
    return HWY_DYNAMIC_DISPATCH(correctAgain)(layout, ranks, limits, rejected, dt, u, cellScratch,
                                              applied);
}

} // namespace sphereNumerics
#endif
