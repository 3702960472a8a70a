// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/OrderedMesh.H"
#include "numerics/sources/Rate.H"
#include "numerics/core/Array.H"
#include "numerics/core/Stretches.H"

#include <optional>

namespace sphereNumerics
{

//- du/dt = a u + b in each cell, where a and b depend on position alone. It is solved exactly.
class LinearEquation
{
    const OrderedMesh& mesh_;
    Rate rate_;

    //- Constants, or else variables that stand for the rows of `values_`
    std::array<Expression, 2> coefficients_;
    std::array<Array, 2> values_;
    std::array<double, 2> greatest_{};

public:
    //- Whether a rate is of that form, if the fields from nChanging on never change
    static bool suits(const Rate& rate, int nChanging);

    //- a and b are averaged over each cell, unless they depend on those other fields
    LinearEquation(const OrderedMesh& mesh, Rate rate, const std::vector<double*>& fields);

    const Rate& rate() const { return rate_; }

    //- The coefficient a in a cell
    double growth(int cell) const
    {
        return values_[0].empty() ? coefficients_[0].value() : values_[0][cell];
    }

    //- `scale` is u's greatest magnitude. Returns what
    //  becomes of a range of values if all cells have one equation, or else an empty range.
    Interval advance(const Stretches& cells, double* u, const Interval& range, double scale,
                     double from, double to) const;
};

} // namespace sphereNumerics
