// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/plumbing/Water.H"
#include "sphereFoam/geometry/Rim.H"

#include "volFields.H"

namespace Foam::sphere
{

//- Walls, and the water outside the rest of the rim: what the cells beside it had at the first
//  start. It goes from run to run as the values of hTotal and hU on those patches, which this sets.
std::vector<sphereNumerics::shallowWater::BoundaryEdge>
keepOutside(const Rim& rim, volScalarField& hTotal, volVectorField& hU, const dictionary& restored);

} // namespace Foam::sphere
