// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

namespace sphereNumerics
{

//- A periodic step function of the angle, whose values are numbered levels
struct Staircase
{
    //- Level i holds from angle i to the next. The angles ascend, within one turn.
    std::vector<double> angles;
    std::vector<int> levels;

    int levelAt(double angle) const;
};

//- The entropy solution of u_t + g(u)_angle = 0 at time t, where u counts levels and g is linear
//  between its values at them. For such data and flux, Dafermos's front tracking is exact.
Staircase trackFronts(const Staircase& initial, const std::vector<double>& g, double t);

} // namespace sphereNumerics
