// SPDX-License-Identifier: GPL-3.0-or-later
// Riemann problems on vectors of edges: a class for each form of Basis. Each has
//   solve<withSpeed>(c, left, right)   Godunov's flux, and the greatest |G'| between the states
//   slope(c, state)                    G'(u)
//   slopeShare(low, high, spread, fineness)
//       The share of its room that a slope may use between values low and high, in a field whose
//       whole range is `spread`, and a cell 1/fineness wide
// where c(k) gives coefficient k. A State is u and, for the tabulated forms, rows of f_k and f_k'.
#pragma once

#include "numerics/core/vectors-inl.H"
#include "numerics/flux/riemann.H"

namespace sphereNumerics
{

template<class Places>
struct State
{
    V u;
    Rows<Places> table;
};

template<class Places>
HWY_INLINE State<Places> state(V u, Rows<Places> table)
{
    return {u, table};
}

struct Solution
{
    V flux;
    V speed;
};

//- With a flux that is not convex, steep slopes settle on shocks that break the entropy condition:
//  across an inflection (`inflected` runs from 0 to 1), and also in the shock's tail. A share of
//  0.7 does not touch smooth data, whose slopes use half their room.
HWY_INLINE V nonConvexShare(V inflected)
{
    return hn::NegMulAdd(all(0.4), inflected, all(0.7));
}

struct LinearForm
{
    static constexpr bool tabulated = false;

    explicit LinearForm(const Basis& /*basis*/) {}

    template<bool withSpeed, class C, class S>
    HWY_INLINE Solution solve(const C& c, const S& left, const S& right) const
    {
        const V c0 = c(0);
        return {c0 * hn::IfThenElse(c0 < all(0), right.u, left.u), hn::Abs(c0)};
    }

    template<class C, class S>
    HWY_INLINE V slope(const C& c, const S& /*at*/) const
    {
        return c(0);
    }

    HWY_INLINE V slopeShare(V /*low*/, V /*high*/, V /*spread*/, V /*fineness*/) const
    {
        return all(1);
    }
};

struct QuadraticForm
{
    static constexpr bool tabulated = false;
    V sonic;

    explicit QuadraticForm(const Basis& basis) : sonic(all(basis.sonic)) {}

    template<bool withSpeed, class C, class S>
    HWY_INLINE Solution solve(const C& c, const S& left, const S& right) const
    {
        const V c0 = c(0);
        const V wL = left.u - sonic;
        const V wR = right.u - sonic;
        const Mask concave = c0 < all(0);
        const V arriving =
            hn::Max(hn::IfThenElse(concave, wR, wL), hn::Neg(hn::IfThenElse(concave, wL, wR)));
        const V w = hn::Max(arriving, all(0));
        return {c0 * (w * w), hn::Abs(c0 + c0) * hn::Max(hn::Abs(wL), hn::Abs(wR))};
    }

    template<class C, class S>
    HWY_INLINE V slope(const C& c, const S& at) const
    {
        const V w = at.u - sonic;
        return c(0) * (w + w);
    }

    HWY_INLINE V slopeShare(V /*low*/, V /*high*/, V /*spread*/, V /*fineness*/) const
    {
        return all(1);
    }
};

struct SingleForm
{
    static constexpr bool tabulated = true;
    const Basis& basis;

    explicit SingleForm(const Basis& b) : basis(b) {}

    template<bool withSpeed, class C, class S>
    HWY_INLINE Solution solve(const C& c, const S& left, const S& right) const
    {
        const V c0 = c(0);
        const V low = hn::Min(left.u, right.u);
        const V high = hn::Max(left.u, right.u);
        const auto between = [&](const Landmark& p)
        { return hn::And(low < all(p.u), all(p.u) < high); };
        const V fL = left.table(0);
        const V fR = right.table(0);
        V least = hn::Min(fL, fR);
        V greatest = hn::Max(fL, fR);
        for (const Landmark& p : basis.minima)
        {
            least = hn::IfThenElse(between(p), hn::Min(least, all(p.value)), least);
        }
        for (const Landmark& p : basis.maxima)
        {
            greatest = hn::IfThenElse(between(p), hn::Max(greatest, all(p.value)), greatest);
        }
        const Mask takeLeast = hn::Xor(c0 > all(0), left.u > right.u);
        Solution solution{c0 * hn::IfThenElse(takeLeast, least, greatest), all(0)};
        if constexpr (withSpeed)
        {
            V steepest = hn::Max(hn::Abs(left.table(1)), hn::Abs(right.table(1)));
            for (const Landmark& p : basis.inflections)
            {
                steepest =
                    hn::Max(steepest, hn::IfThenElseZero(between(p), all(std::abs(p.value))));
            }
            solution.speed = hn::Abs(c0) * steepest;
        }
        return solution;
    }

    template<class C, class S>
    HWY_INLINE V slope(const C& c, const S& at) const
    {
        return c(0) * at.table(1);
    }

    //- The upwind state, which is Godunov's unless f turns between the two
    HWY_INLINE V upwind(V c, V left, V right) const
    {
        const V middle = all(0.5) * (left + right);
        Mask forward = basis.risesAtFirst ? c > all(0) : c < all(0);
        for (const double u : basis.turns)
            forward = hn::Xor(forward, all(u) < middle);
        return hn::IfThenElse(forward, left, right);
    }

    HWY_INLINE Mask turnsBetween(V left, V right) const
    {
        Mask found = hn::FirstN(Tag(), 0);
        for (const double u : basis.turns)
            found = hn::Or(found, hn::Xor(left < all(u), right < all(u)));
        return hn::And(found, hn::Abs(right - left) > all(1e-5 * basis.resolution()));
    }

    //- A false shock's error is small but does not fall with the cells' width, as that of smearing
    //  does. So wide cells may have a share of 0.8, except across several inflections.
    HWY_INLINE V slopeShare(V low, V high, V /*spread*/, V fineness) const
    {
        if (basis.inflections.empty()) return all(1);
        V deepest = all(0);
        V second = all(0);
        for (const Landmark& p : basis.inflections)
        {
            const V depth = hn::Min(all(p.u) - low, high - all(p.u));
            second = hn::Max(second, hn::Min(deepest, depth));
            deepest = hn::Max(deepest, depth);
        }
        const V cautious = nonConvexShare(ramp(all(10) * deepest, high - low));
        const V bold = all(0.8) - fused(0.5) * ramp(all(10) * second, high - low);
        constexpr double halfwayWidth = 0.006;
        return cautious + (bold - cautious) / (all(1) + fused(halfwayWidth) * fineness);
    }
};

//- Finish the marked lanes in scalar code
HWY_NOINLINE inline void solveInScalar(const Basis& basis, const double* c, std::ptrdiff_t stride,
                                       const Unpacked& marked, const Unpacked& uL,
                                       const Unpacked& uR, Unpacked& flux, Unpacked& speed)
{
    for (int i = 0; i < lanes; ++i)
    {
        if (marked.lane[i] == 0) continue;
        const RiemannSolution exact = solveRiemann({basis, c + i, stride}, uL.lane[i], uR.lane[i]);
        flux.lane[i] = exact.flux;
        speed.lane[i] = exact.speed;
    }
}

//- Sums whose sonic points differ from edge to edge. Nearly everywhere a bound on G''' proves that
//  G' is monotone between the states. Outside a sonic fan the solution is then an end's value.
//  `Terms::first(state)` gives f_1 and its slope, and steps on to the others.
template<class Terms>
struct SumForm : Terms
{
    const Basis& basis;
    V resolution;

    explicit SumForm(const Basis& b) : Terms(b), basis(b), resolution(all(b.resolution())) {}

    template<bool withSpeed, class S>
    HWY_INLINE Solution solve(const Rows<Contiguous>& c, const S& left, const S& right) const
    {
        V gL = all(0);
        V gR = gL;
        V slopeL = gL;
        V slopeR = gL;
        V bound = gL;
        const double* const bounds = basis.thirdDerivativeBounds.data();
        auto l = this->first(left);
        auto r = this->first(right);
        for (int k = 0; k < basis.size; ++k, l.next(), r.next())
        {
            const V ck = c(k);
            gL = hn::MulAdd(ck, l.value(), gL);
            gR = hn::MulAdd(ck, r.value(), gR);
            slopeL = hn::MulAdd(ck, l.slope(), slopeL);
            slopeR = hn::MulAdd(ck, r.slope(), slopeR);
            bound = hn::MulAdd(hn::Abs(ck), all(bounds[k]), bound);
        }
        Solution solution{hn::IfThenElse(left.u > right.u, hn::Max(gL, gR), hn::Min(gL, gR)),
                          hn::Max(hn::Abs(slopeL), hn::Abs(slopeR))};

        // G' strays from a straight line by doubt/4 at most, and is monotone if it changes by more
        // than doubt.
        const V jump = right.u - left.u;
        const V doubt = bound * (jump * jump) * all(0.5);
        const V nearestZero =
            hn::IfThenElseZero(slopeL * slopeR > all(0), hn::Min(hn::Abs(slopeL), hn::Abs(slopeR)));
        const Mask bent = hn::And(doubt > hn::Abs(slopeR - slopeL), hn::Abs(jump) > resolution);

        // If it is far from zero even so, the speed is overestimated by 1% at most.
        const Mask unsure = hn::And(bent, doubt > all(withSpeed ? 0.04 : 4) * nearestZero);
        solution.speed = solution.speed + hn::IfThenElseZero(bent, all(0.25) * doubt);
        const Mask sonicFan =
            hn::And(hn::And(slopeL<all(0), slopeR> all(0)), hn::Abs(jump) > all(1e-5) * resolution);
        const Mask hard = hn::Or(unsure, sonicFan);
        if (HWY_UNLIKELY(any(hard)))
        {
            Unpacked flux(solution.flux);
            Unpacked speed(solution.speed);
            solveInScalar(basis, c.first + c.places.first, c.stride, Unpacked(hard),
                          Unpacked(left.u), Unpacked(right.u), flux, speed);
            solution = {flux.packed(), speed.packed()};
        }
        return solution;
    }

    template<class C, class S>
    HWY_INLINE V slope(const C& c, const S& at) const
    {
        V sum = all(0);
        auto term = this->first(at);
        for (int k = 0; k < basis.size; ++k, term.next())
            sum = hn::MulAdd(c(k), term.slope(), sum);
        return sum;
    }

    //- Each edge has its own inflections, so any jump is suspect, unless G is a parabola
    HWY_INLINE V slopeShare(V low, V high, V spread, V /*fineness*/) const
    {
        if (basis.thirdDerivativeBounds.back() == 0 && !Terms::tabulated) return all(1);
        return nonConvexShare(ramp(hn::MulSub(all(10), high - low, spread), spread));
    }
};

//- T_k and its slope, by the three-term recurrence
struct ChebyshevTerms
{
    static constexpr bool tabulated = false;
    V middle;
    V scale;

    struct Term
    {
        V twoX;
        V twoScale;
        V previous;
        V current;
        V previousSlope;
        V currentSlope;

        HWY_INLINE V value() const { return current; }
        HWY_INLINE V slope() const { return currentSlope; }

        HWY_INLINE void next()
        {
            const V nextSlope =
                hn::MulAdd(twoX, currentSlope, hn::MulSub(twoScale, current, previousSlope));
            const V nextValue = hn::MulSub(twoX, current, previous);
            previous = current;
            current = nextValue;
            previousSlope = currentSlope;
            currentSlope = nextSlope;
        }
    };

    explicit ChebyshevTerms(const Basis& basis)
        : middle(all(basis.range.middle())), scale(all(2 / basis.range.width()))
    {
    }

    template<class S>
    HWY_INLINE Term first(const S& at) const
    {
        const V x = hn::Min(hn::Max((at.u - middle) * scale, all(-1)), all(1));
        return {x + x, scale + scale, all(1), x, all(0), scale};
    }
};

struct TabulatedTerms
{
    static constexpr bool tabulated = true;
    int size;

    template<class Table>
    struct Term
    {
        Table table;
        int size;
        int k;

        HWY_INLINE V value() const { return table(k); }
        HWY_INLINE V slope() const { return table(size + k); }
        HWY_INLINE void next() { ++k; }
    };

    explicit TabulatedTerms(const Basis& basis) : size(basis.size) {}

    template<class Places>
    HWY_INLINE Term<Rows<Places>> first(const State<Places>& at) const
    {
        return {at.table, size, 0};
    }
};

//- Call work with the class for a basis's form
template<class Work>
HWY_INLINE void withForm(const Basis& basis, const Work& work)
{
    switch (basis.form)
    {
    case Basis::Form::linear: return work(LinearForm(basis));
    case Basis::Form::quadratic: return work(QuadraticForm(basis));
    case Basis::Form::single: return work(SingleForm(basis));
    case Basis::Form::chebyshev: return work(SumForm<ChebyshevTerms>(basis));
    case Basis::Form::several: return work(SumForm<TabulatedTerms>(basis));
    }
}

} // namespace sphereNumerics
