// SPDX-License-Identifier: GPL-3.0-or-later
// The HLL Riemann solver: Harten, Lax and van Leer, SIAM Review 25 (1983). With sL <= 0 <= sR, the
// least and the greatest of the two sides' wave speeds, an edge has the flux
//
//     F = (sR FL - sL FR + sL sR (qR - qL - cure W))/(sR - sL).
//
// Alone, it smears every wave as much as the fastest. If the law gives the speed s of its contacts, W is
// their part of the jump, and is smeared as upwinding would: cure = 1 - s/sR, or 1 - s/sL if s < 0.
// A polynomial in the Jacobian A picks that part out, as in Degond, Peyrard, Russo and Villedieu,
// C. R. Acad. Sci. 328 (1999). With the speeds a and b, which need not enclose 0,
//
//     W = (A - b)(FR - FL - a (qR - qL))/((s - a)(s - b)),
//
// where a difference of fluxes round the mean state gives the product with A.
//
// Every formula gives the same bits with left and right exchanged, so no result depends on how a
// rank happens to direct an edge.
#include "numerics/sweep/runs-inl.H"
#include "numerics/systems/plumbing/LawSweep.H"

namespace sphereNumerics::systems
{

//- Eddies stand almost still. Without some smearing, the least error of a stencil would make them grow.
constexpr double limitedCure = 0.9;
constexpr double unlimitedCure = 0.5;

//- The Riemann problems of a block of edges
class HllProblems
{
    const LawSweep& sweep_;
    const Law& law_;
    LawWindows& w_;
    const Run edges_;
    const int n_;
    const Table left_;
    const Table right_;

    //- The results come in five sets: of each side, of two other states, and of these rows
    enum Row
    {
        leastRow,
        greatestRow,
        cureRow,
        middleRow
    };

    double* results(int set, int row = 0) const { return w_.results[set * (n_ + 3) + row]; }
    double* own(Row row) const { return results(4, row); }
    double* other(int which, int row) const { return w_.states[which * n_ + row]; }

    void evaluate(Law::Task task, const Table& state, double* to) const
    {
        law_.evaluate(
            task, {edges_.count, sweep_.middle(), state, sweep_.on.atEdges.from(edges_.first), to});
    }

    template<class Body>
    HWY_INLINE void forLanes(const Body& body) const
    {
        for (int i = 0, count = edges_.count; i < count; i += lanes)
            body(i);
    }

    //- Evaluate a task either side of the mean state, at the distance apart(row, i)
    template<class Apart>
    HWY_INLINE void evaluateRoundMean(Law::Task task, const Apart& apart) const
    {
        for (int row = 0; row < n_; ++row)
        {
            forLanes(
                [&](int i)
                {
                    const V mean = all(0.5) * (load(left_[row] + i) + load(right_[row] + i));
                    store(mean - apart(row, i), other(0, row) + i);
                    store(mean + apart(row, i), other(1, row) + i);
                });
        }
        for (const int which : {0, 1})
            evaluate(task, {other(which, 0)}, results(2 + which));
    }

    HWY_INLINE V jump(int row, int i) const { return load(right_[row] + i) - load(left_[row] + i); }

    //- Widen the speeds to those of a set of results. One that is not a number spoils both.
    HWY_INLINE void includeSpeeds(int set, int another, bool afresh) const
    {
        forLanes(
            [&](int i)
            {
                const V a[] = {load(results(set, n_) + i), load(results(another, n_) + i)};
                const V b[] = {load(results(set, n_ + 1) + i), load(results(another, n_ + 1) + i)};
                V least = hn::Min(a[0], a[1]);
                V greatest = hn::Max(b[0], b[1]);
                V sum = (a[0] + a[1]) + (b[0] + b[1]);
                if (!afresh)
                {
                    sum = sum + load(own(leastRow) + i);
                    least = hn::Min(least, load(own(leastRow) + i));
                    greatest = hn::Max(greatest, load(own(greatestRow) + i));
                }
                store(least + (sum - sum), own(leastRow) + i);
                store(greatest + (sum - sum), own(greatestRow) + i);
            });
    }

    //- Leaves cure W in the first other state. Written round the mean m = (a + b)/2 of the speeds,
    //  (A - b)(A - a) = (A - m)^2 - ((b - a)/2)^2.
    HWY_INLINE void findContacts() const
    {
        evaluate(Law::contact, left_, results(2));
        evaluate(Law::contact, right_, results(3));
        const V most = all(sweep_.method.bounded() ? limitedCure : unlimitedCure);
        const auto weigh = [&](int i, const auto& leftCells, const auto& rightCells)
        {
            const V a = load(own(leastRow) + i);
            const V b = load(own(greatestRow) + i);
            const V s = all(0.5) * (load(results(2) + i) + load(results(3) + i));
            const V cure = all(1) - s / hn::IfThenElse(s > all(0), b, a);
            const V room = (s - a) * (s - b);
            const V flat = leftCells.whole.read(sweep_.flat) + rightCells.whole.read(sweep_.flat);

            // A contact must stand clear of the outer waves to be told from them.
            const Mask clear =
                hn::And(hn::And(a<all(0), b> all(0)), room < all(-0.05) * ((b - a) * (b - a)));
            store(hn::IfThenElseZero(hn::And(clear, flat == all(0)), most * cure / room),
                  own(cureRow) + i);
            store(all(0.5) * (a + b), own(middleRow) + i);
        };
        forEachEdge(sweep_.on.mesh, edges_, weigh);

        constexpr double nudge = 1e-3;
        const auto span = [&](int i)
        { return load(own(greatestRow) + i) - load(own(leastRow) + i); };
        const auto shifted = [&](int row, int i)
        {
            return (load(results(1, row) + i) - load(results(0, row) + i))
                   - load(own(middleRow) + i) * jump(row, i);
        };
        evaluateRoundMean(Law::flux,
                          [&](int row, int i) { return all(nudge) / span(i) * shifted(row, i); });

        for (int row = 0; row < n_; ++row)
        {
            forLanes(
                [&](int i)
                {
                    const V product = (load(results(3, row) + i) - load(results(2, row) + i))
                                      * (all(0.5 / nudge) * span(i));
                    const V part = (product - load(own(middleRow) + i) * shifted(row, i))
                                   - all(0.25) * (span(i) * span(i)) * jump(row, i);
                    const V weight = load(own(cureRow) + i);
                    store(hn::IfThenZeroElse(weight == all(0), weight * part), other(0, row) + i);
                });
        }
    }

public:
    HllProblems(const LawSweep& sweep, const Run& edges)
        : sweep_(sweep), law_(sweep.on.law), w_(sweep.windows), edges_(edges),
          n_(law_.size()), left_{w_.sides(0) + edges.slot, w_.edgeStride},
          right_(left_.from(w_.toRight))
    {
    }

    HWY_INLINE void solve() const
    {
        evaluate(Law::waves, left_, results(0));
        evaluate(Law::waves, right_, results(1));
        includeSpeeds(0, 1, true);

        // Else the fastest wave may lie between the states.
        if (!law_.seemsConvex())
        {
            evaluateRoundMean(Law::waves,
                              [&](int row, int i) { return all(1.0 / 6) * jump(row, i); });
            includeSpeeds(2, 3, false);
        }
        if (law_.hasContact) findContacts();

        const double* const lengths = &sweep_.on.lengths[edges_.first];
        const std::array<const double*, 2> F{results(0), results(1)};
        double* const states = w_.sides(0) + edges_.slot;
        const std::ptrdiff_t stride = w_.edgeStride;
        const std::ptrdiff_t toRight = w_.toRight;
        const int n = n_;
        const double* const contacts = law_.hasContact ? other(0, 0) : nullptr;
        forLanes(
            [&](int i)
            {
                const V a = load(own(leastRow) + i);
                const V b = load(own(greatestRow) + i);
                const V sL = hn::Min(a, all(-1e-100));
                const V sR = hn::Max(b, all(1e-100));
                const V length = load(lengths + i);
                prefetchAhead(lengths + i, sizeof(double) * edges_.ahead);

                // Equal speeds give exactly a half each, so a uniform pressure has no rounding.
                const V ofLeft = length * (sR / (sR - sL)) + (a - a);
                const V ofRight = length * (sL / (sL - sR)) + (a - a);
                const V ofJump = all(0.5) * (ofLeft * sL - ofRight * sR);
                store(hn::IfThenElseZero(ofLeft == ofLeft, length * hn::Max(sR, hn::Neg(sL))),
                      w_.speeds() + edges_.slot + i);
                for (std::ptrdiff_t row = 0; row < n; ++row)
                {
                    double* const at = states + row * stride + i;
                    const std::ptrdiff_t place = row * Program::block + i;
                    V smeared = load(at + toRight) - load(at);
                    if (contacts) smeared = smeared - load(contacts + place);
                    store((ofLeft * load(F[0] + place) + ofRight * load(F[1] + place))
                              + ofJump * smeared,
                          at);
                }
            });
    }
};

HWY_FLATTEN void solveHll(const LawSweep& sweep, const Run& edges)
{
    HllProblems(sweep, edges).solve();
}

} // namespace sphereNumerics::systems
