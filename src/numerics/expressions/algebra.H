// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/expressions/Expression.H"

#include <map>
#include <optional>
#include <vector>

namespace sphereNumerics
{

Expression substitute(const Expression& e, const std::map<int, Expression>& replacements);

//- Replace each largest part that uses none of `varying` by a new variable, numbered from
//  `first` in the order in which the parts are appended to `fixed`
Expression hoist(const Expression& e, unsigned varying, std::vector<Expression>& fixed,
                 int first = variable::nNamed);

bool mentions(const Expression& e, int variable);

Expression derivative(const Expression& e, int variable);

//- The degree of a polynomial in u; nothing if it is not written as one
std::optional<int> polynomialDegree(const Expression& e);

//- r(x, t) f(u)
struct SeparableTerm
{
    Expression r;
    Expression f;
};

//- h as a sum of a few products; nothing if the way it is written does not show one
std::optional<std::vector<SeparableTerm>> separate(const Expression& h);

} // namespace sphereNumerics
