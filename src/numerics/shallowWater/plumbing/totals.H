// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/plumbing/WaterStepper.H"

namespace sphereNumerics::shallowWater
{

//- Adds the run's own cells to `totals`
void measure(const Basin& basin, const Water& water, const Run& run, Totals& totals);

// These are collective. Totals that are not finite are an Error, which names the time t.
WaterReport overAllRanks(const Ranks& ranks, const WaterReport& report, double t);
Totals measureAll(const Basin& basin, const Water& water, double t);

} // namespace sphereNumerics::shallowWater
