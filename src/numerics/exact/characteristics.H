// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/exact/Circles.H"

namespace sphereNumerics
{

//- The state that arrives at each point at time t. Where several do, Lax and Oleinik's rule picks
//  one, which is right if g is convex or concave.
void traceCharacteristics(const Circles& circles, double t, const std::vector<Vec3>& points,
                          std::vector<double>& values);

} // namespace sphereNumerics
