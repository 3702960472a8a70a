// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/WaterSystem.H"
#include "sphereFoam/geometry/Domain.H"

namespace Foam::sphere
{

//- The entries of constant/planetProperties that readForcing reads
wordList forcingKeywords();

//- Collective
sphereNumerics::shallowWater::Forcing readForcing(const dictionary& properties,
                                                  const Domain& domain);

} // namespace Foam::sphere
