// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/parse.H"
#include "numerics/sources/Rosenbrock.H"
#include "support/catch.H"

using namespace sphereNumerics;

// The control of the step would hide a wrong solve, by steps so short that they need no pivot.
TEST_CASE("A Rosenbrock step is the same whether or not a cell's matrix needs its rows swapped")
{
    const QuietFloatingPoint quiet;
    const auto rate = [](const char* source) {
        return parse(source, {uses::position, {"a", "b", "unit"}});
    };
    Rosenbrock method({{0, rate("b/unit - 3*a"), "a"}, {1, rate("2*unit*a - 5*b"), "b"}}, 3);
    const std::array<double, 2> units{1, 1000};
    for (int cell = 0; cell < 2; ++cell)
    {
        method.state[0][cell] = 1;
        method.state[1][cell] = 2 * units[cell];
        method.given[0][cell] = units[cell];
        method.lengths()[cell] = 0.5;
    }
    method.step(units.data(), 2);
    CHECK(std::abs(method.next[0][0] - 1) > 0.1);
    CHECK(std::abs(method.next[0][1] - method.next[0][0]) < 1e-13);
    CHECK(std::abs(method.next[1][1] / units[1] - method.next[1][0]) < 1e-13);
}
