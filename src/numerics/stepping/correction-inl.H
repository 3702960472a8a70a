// SPDX-License-Identifier: GPL-3.0-or-later
// Zalesak's flux correction: each edge gets the share of its correction that both its cells have
// room for, whatever their other edges do.
#if defined(SPHERE_CORRECTION_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SPHERE_CORRECTION_INL
#undef SPHERE_CORRECTION_INL
#else
#define SPHERE_CORRECTION_INL
#endif

#include "numerics/stepping/runs-inl.H"
#include "numerics/stepping/sweep.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

//- Running results, a lane at a time
struct Tally
{
    V rate;
    V overshoot;
    V lowest;
    V highest;
    long double mass;
};

HWY_INLINE Tally emptyTally()
{
    return {all(0), all(0), all(Interval().low), all(Interval().high), 0};
}

HWY_INLINE StepReport reportOf(const Tally& tally)
{
    const Interval range{-greatestOf(hn::Neg(tally.lowest)), greatestOf(tally.highest)};
    return {greatestOf(tally.rate) / 2, greatestOf(hn::Neg(tally.overshoot)),
            static_cast<double>(tally.mass), range};
}

struct Correction
{
    //- Of the arrays below, except u, which is whole
    int cellWindow;
    int edgeWindow;

    double dt;
    bool bounded;
    const double* wanted;
    double* inflowShare;
    double* outflowShare;
    double* u;

    template<class Cells>
    HWY_INLINE V wantedOut(const Cells& cells, int k) const
    {
        return cells(k, Layout::outward) * cells.edge(k).window.read(wanted);
    }

    //- From the room that the cells have above and below their values
    template<class Cells>
    HWY_INLINE void findShares(const Cells& cells, V above, V below) const
    {
        V losses = all(0);
        V gains = all(0);
        SPHERE_FOR_SIDES(k, cells)
        {
            losses = losses + hn::Max(wantedOut(cells, k), all(0));
            gains = gains - hn::Min(wantedOut(cells, k), all(0));
        }
        const V perArea = all(dt) * cells(Layout::inverseArea);
        const auto self = cells.self().window;
        self.write(bounded ? fraction(hn::Max(above, all(0)), perArea * gains) : all(1),
                   inflowShare);
        self.write(bounded ? fraction(hn::Max(below, all(0)), perArea * losses) : all(1),
                   outflowShare);
    }

    template<class Cells>
    HWY_INLINE V allowedOut(const Cells& cells, int k) const
    {
        const auto self = cells.self().window;
        const auto other = cells.neighbour(k).window;
        const V out = hn::Min(self.read(outflowShare), other.read(inflowShare));
        const V in = hn::Min(self.read(inflowShare), other.read(outflowShare));
        const V flux = wantedOut(cells, k);
        return flux * hn::IfThenElse(flux > all(0), out, in);
    }
};

//- Apply the corrections, and tally the result
HWY_NOINLINE HWY_FLATTEN inline void update(const Layout& layout, const Correction correction,
                                            const Layout::Run run, Tally& tally)
{
    V mass = all(0);
    V lowest = tally.lowest;
    V highest = tally.highest;
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        V outflow = all(0);
        SPHERE_FOR_SIDES(k, cells) outflow = outflow + correction.allowedOut(cells, k);
        const auto self = cells.self().whole;
        const V value = hn::NegMulAdd(all(correction.dt) * cells(Layout::inverseArea), outflow,
                                      self.read(correction.u));
        self.write(value, correction.u);

        const Mask owned = cells(Layout::ownedArea) > all(0);
        mass = mass + hn::IfThenElseZero(owned, cells(Layout::ownedArea) * value);
        lowest = hn::IfThenElse(owned, hn::Min(lowest, value), lowest);
        highest = hn::IfThenElse(owned, hn::Max(highest, value), highest);
    };
    forEachCell(layout, run, correction.cellWindow, correction.edgeWindow, body);
    tally.mass += sumOf(mass);
    tally.lowest = lowest;
    tally.highest = highest;
}

//- Write the part of each edge's correction that is applied, or else the rest, to a whole array
HWY_NOINLINE HWY_FLATTEN inline void recordCorrections(const Layout& layout,
                                                       const Correction correction,
                                                       const Layout::Run run, bool applied,
                                                       double* edges)
{
    const auto body = [&](const auto& cells) HWY_ATTR
    {
    // Backwards, since padding sides point to the edge of side 0.
#pragma GCC unroll 4
        for (int k = cells.nSides - 1; k >= 0; --k)
        {
            const V allowed = correction.allowedOut(cells, k);
            const V part = applied ? allowed : correction.wantedOut(cells, k) - allowed;
            cells.edge(k).whole.write(cells(k, Layout::outward) * part, edges);
        }
    };
    forEachCell(layout, run, correction.cellWindow, correction.edgeWindow, body);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
