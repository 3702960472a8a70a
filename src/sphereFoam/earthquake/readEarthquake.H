// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/earthquake/BottomMotion.H"
#include "sphereFoam/geometry/Domain.H"

namespace Foam::sphere
{

//- From the dictionary `earthquake`. The log gets its magnitude and the range of its uplift. Collective.
sphereNumerics::shallowWater::BottomMotion readEarthquake(const dictionary& dict,
                                                          const Domain& domain);

} // namespace Foam::sphere
