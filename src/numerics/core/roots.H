// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>

namespace sphereNumerics
{

//- A point of [a, b] where f changes sign, to rounding. f may jump. Needs a < b, and fa = f(a)
//  and fb = f(b) not of the same sign.
double findRoot(const std::function<double(double)>& f, double a, double b, double fa, double fb);

//- Where f is least in [a, b], if it has one minimum there
double findMinimum(const std::function<double(double)>& f, double a, double b);

} // namespace sphereNumerics
