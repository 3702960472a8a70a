// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/earthquake/BottomMotion.H"
#include "sphereFoam/geometry/Domain.H"

namespace Foam::sphere
{

//- Read the dictionary `earthquake`, and log its magnitude and range of uplift. Collective.
sphereNumerics::shallowWater::BottomMotion readEarthquake(const dictionary& dict,
                                                          const Domain& domain);

} // namespace Foam::sphere
