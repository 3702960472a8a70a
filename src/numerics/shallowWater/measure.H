// SPDX-License-Identifier: GPL-3.0-or-later
// What can be read off the water.
#pragma once

#include "numerics/shallowWater/Water.H"

namespace sphereNumerics::shallowWater
{

//- Adds the run's own cells to `totals`
void measure(const Basin& basin, const Water& water, const Run& run, Totals& totals);

//- From 0 to 1: how far a cell is too shallow for a polynomial, against a rise of the bottom that the surface
//  shares, as at a shore.
//  Returns whether any is.
bool findShallows(const Basin& basin, const Water& water, Array& shallow);

void findVorticity(const Basin& basin, const Water& water, Array& vorticity);

} // namespace sphereNumerics::shallowWater
