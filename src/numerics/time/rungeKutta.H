// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

namespace sphereNumerics
{

//- A stage of a Runge-Kutta method in which each stage starts from the one before alone
struct RungeKuttaStage
{
    //- The fraction of the step at which it is evaluated
    double time;

    //- The next stage's time, for which this one's slope is followed; 0 in the last
    double ahead;

    double weight;
};

using RungeKuttaTable = std::vector<RungeKuttaStage>;

//- The classical method, of order 4
inline RungeKuttaTable rungeKutta4()
{
    return {{0, 0.5, 1.0 / 6}, {0.5, 0.5, 1.0 / 3}, {0.5, 1, 1.0 / 3}, {1, 0, 1.0 / 6}};
}

//- All that a step of no length needs
inline RungeKuttaTable forwardEuler()
{
    return {{0, 0, 1}};
}

} // namespace sphereNumerics
