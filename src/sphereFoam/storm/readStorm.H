// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/forces/storm.H"
#include "sphereFoam/geometry/Domain.H"

namespace Foam::sphere
{

//- From the dictionary `storm`: the chosen track in the run's times, with its gaps filled. Collective.
std::vector<sphereNumerics::shallowWater::StormFix> readStorm(const dictionary& dict,
                                                              const Domain& domain);

} // namespace Foam::sphere
