// SPDX-License-Identifier: GPL-3.0-or-later
// A tropical cyclone: Holland, Mon. Weather Rev. 108 (1980). Its eye moves with the velocity T. It has
// the greatest wind V at the radius rm, the central pressure pc and the outer radius ro. At the
// distance r from the eye, the pressure p and the wind W at 10 m are
//
//     p = pa + m (pc + dp exp(-s) - pa),
//     W = m (0.9 0.88 w round the eye + (w/Vg) T),
//
// where pa is 101300 Pa, and
//
//     dp = max(pa - pc, 100 Pa),    Vg = max(V - |T|, 0)/0.9,
//     s  = (rm/r)^B,                B = (the air's density) e Vg^2/dp, held between 1 and 2.5,
//     w  = sqrt(s exp(1 - s) Vg^2 + (r f/2)^2) - r |f|/2,
//     m  = (1 - tanh((r - ro)/100 km))/2.
//
// 0.9 goes from the gradient wind w to the surface, and 0.88 from a mean of one minute to one of ten.
#pragma once

#include "numerics/shallowWater/forces/Loads.H"

namespace sphereNumerics::shallowWater
{

//- A storm at one time, in SI units and radians
struct StormFix
{
    double time;
    double lon;
    double lat;
    double wind;
    double pressure;
    double windRadius;
    double outerRadius;
};

//- How long a storm takes to grow before its first fix, and to fade after its last
constexpr double stormFadingTime = 6 * 3600;

//- All is linear in time between the fixes, whose times ascend
std::shared_ptr<Load> hollandStorm(std::vector<StormFix> track, double airDensity);

} // namespace sphereNumerics::shallowWater
