// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/GivenPatch.H"
#include "sphereFoam/geometry/Domain.H"

namespace Foam::sphere
{

//- From the dictionary `boundaries` of planetProperties. Collective.
std::vector<sphereNumerics::shallowWater::GivenPatch> readGivenPatches(const dictionary& boundaries,
                                                                       const Domain& domain);

} // namespace Foam::sphere
