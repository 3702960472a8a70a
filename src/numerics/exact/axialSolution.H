// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/exact/Circles.H"
#include "numerics/mesh/cellAverages.H"

namespace sphereNumerics
{

//- The entropy solution at time t of a flow round circles, which must outlive the result.
//  By characteristics, and Lax and Oleinik's rule where they cross, if g is convex or concave or
//  if none has crossed yet: that is exact to rounding. Otherwise by front tracking.
PointFunction axialSolution(const Circles& circles, double t);

} // namespace sphereNumerics
