// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/WaterSystem.H"
#include "sphereFoam/geometry/Domain.H"

namespace Foam::sphere
{

//- The entries of constant/planetProperties that readForcing reads
wordList forcingKeywords();

//- The entries of `sources` that are the water's own
wordList waterSourceKeywords();

//- `state` has what the forces stored at the start time, and gets what they store now. Collective.
sphereNumerics::shallowWater::Forcing readForcing(const dictionary& properties,
                                                  const Domain& domain,
                                                  sphereNumerics::shallowWater::Planet& planet,
                                                  dictionary& state, const wordList& tracers);

} // namespace Foam::sphere
