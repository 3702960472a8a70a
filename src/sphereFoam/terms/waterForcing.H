// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/WaterSystem.H"
#include "sphereFoam/geometry/Domain.H"

namespace Foam::sphere
{

//- From the entries manning, sources and earthquake of constant/planetProperties. Collective.
sphereNumerics::shallowWater::Forcing readForcing(const dictionary& properties,
                                                  const Domain& domain, scalar gravity);

} // namespace Foam::sphere
