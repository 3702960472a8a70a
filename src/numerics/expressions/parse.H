// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/expressions/Expression.H"

#include <vector>

namespace sphereNumerics
{

constexpr std::size_t maxExpressionLength = 10000;
constexpr int maxExpressionNesting = 100;

//- Throws an Error that says what is wrong, and where. `allowed` is a set of variables.
//  The `fields` are further variables, numbered from variable::nNamed.
Expression parse(const std::string& source, unsigned allowed,
                 const std::vector<std::string>& fields = {});

//- Whether an expression can call a field by this name, which it does not use for something else
bool canName(const std::string& field);

} // namespace sphereNumerics
