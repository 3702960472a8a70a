// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/plumbing/Water.H"

namespace sphereNumerics::shallowWater
{

//- The relative vorticity, from slopes, at order 2
void findVorticity(const Basin& basin, const Water& water, Array& vorticity);

//- The integral over the wet cells of (vorticity + f)^2/(2 h). Collective.
double potentialEnstrophy(const Basin& basin, const Water& water, const Array& relative);

} // namespace sphereNumerics::shallowWater
