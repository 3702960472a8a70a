// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>

namespace sphereNumerics
{

//- A stage of a Runge-Kutta method in which each stage starts from the one before alone
struct RungeKuttaStage
{
    //- The fraction of the step at which it is evaluated, and that the last slope is followed for
    double time;

    double weight;
};

//- The classical method, of order 4
constexpr std::array<RungeKuttaStage, 4> rungeKutta4{
    {{0, 1.0 / 6}, {0.5, 1.0 / 3}, {0.5, 1.0 / 3}, {1, 1.0 / 6}}};

} // namespace sphereNumerics
