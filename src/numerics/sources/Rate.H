// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/expressions/Expression.H"

namespace sphereNumerics
{

//- d(field)/dt in each cell, as an expression of position, time and fields.
//  Field i is the variable nNamed + i.
struct Rate
{
    int field;
    Expression expression;

    //- The name of the rate's entry, for messages
    std::string name;

    int variable() const { return variable::nNamed + field; }
};

//- No field may be larger
constexpr double largestValue = 1e100;

} // namespace sphereNumerics
