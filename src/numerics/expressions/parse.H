// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/expressions/Expression.H"

namespace sphereNumerics
{

constexpr std::size_t maxExpressionLength = 10000;
constexpr int maxExpressionNesting = 100;

//- Throws an Error that says what is wrong, and where. `allowed` is a set of variables.
Expression parse(const std::string& source, unsigned allowed);

} // namespace sphereNumerics
