// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/expressions/Expression.H"

#include <vector>

namespace sphereNumerics
{

constexpr std::size_t maxExpressionLength = 10000;
constexpr int maxExpressionNesting = 100;

//- What an expression may name
struct Vocabulary
{
    //- A set, as in `uses`
    unsigned variables;

    //- Further variables, numbered from variable::nNamed
    std::vector<std::string> fields;

    //- The sphere's, for the function `distance`, which goes with the variables of position
    double radius;

    // NOLINTNEXTLINE(google-explicit-constructor)
    Vocabulary(unsigned allowed, std::vector<std::string> named = {}, double size = 1)
        : variables(allowed), fields(std::move(named)), radius(size)
    {
    }

    bool hasPosition() const { return (variables & uses::position) == uses::position; }
};

//- Throws an Error that says what is wrong, and where
Expression parse(const std::string& source, const Vocabulary& names);

//- Whether an expression can call a field by this name, which it does not use for something else
bool canName(const std::string& field);

} // namespace sphereNumerics
