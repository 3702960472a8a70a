// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/flux/forms-inl.H"

namespace sphereNumerics
{

//- Godunov's fluxes between arrays of states, on some consecutive edges
template<class Form>
struct StatePairs
{
    const Form& form;
    const Basis& basis;
    Rows<Contiguous> c;
    const double* left;
    const double* right;
    double* tables;
    std::ptrdiff_t count;

    static constexpr bool single = std::is_same_v<Form, SingleForm>;

    //- `room` holds 4*basis.size*n values
    HWY_INLINE StatePairs(const Form& f, const Basis& b, const Rows<Contiguous>& coefficients,
                          const double* l, const double* r, int n, double* room)
        : form(f), basis(b), c(coefficients), left(l), right(r), tables(room), count(n)
    {
        if constexpr (single)
        {
            // Evaluating f is the cost, and is nearly always needed on one side only.
            for (int i = 0; i < n; i += lanes)
                store(form.upwind(load(c.first + i), load(l + i), load(r + i)), tables + i);
            basis.values.run(tables, count, tables, count);
        }
        else if constexpr (Form::tabulated)
        {
            basis.valuesAndSlopes.run(left, count, tables, count);
            basis.valuesAndSlopes.run(right, count, tables + 2 * count * basis.size, count);
        }
    }

    HWY_INLINE V solved(int i, const Rows<Contiguous>& tableL, const Rows<Contiguous>& tableR) const
    {
        const auto edge = rows(c.first, c.stride, Contiguous{i});
        return form
            .template solve<false>(edge, state(load(left + i), tableL),
                                   state(load(right + i), tableR))
            .flux;
    }

    HWY_INLINE V flux(int i) const
    {
        if constexpr (single)
        {
            const V upwind = load(c.first + i) * load(tables + i);
            const Mask turns = form.turnsBetween(load(left + i), load(right + i));
            if (HWY_LIKELY(!any(turns))) return upwind;
            double* const both = tables + count;
            basis.values.run(left + i, lanes, both, 0);
            basis.values.run(right + i, lanes, both + lanes, 0);
            return hn::IfThenElse(turns, solved(i, {both, 0, {0}}, {both, 0, {lanes}}), upwind);
        }
        return solved(i, {tables, count, {i}}, {tables + 2 * count * basis.size, count, {i}});
    }
};

} // namespace sphereNumerics
