// SPDX-License-Identifier: GPL-3.0-or-later
// The boundaries of shallow water, which give the outer state of each edge of the rim. A wall has the
// mirror image of the inner state. An open edge has the water outside, which does not change: the
// Riemann solver then takes from it only the waves that come in, and lets the others leave.
#pragma once

#include "numerics/reconstruction/EdgeStates.H"
#include "numerics/shallowWater/WaterSweep.H"
#include "numerics/sweep/traversal.H"

namespace sphereNumerics::shallowWater
{

//- Traverse the mesh, putting the outer states in between the pass's stages. If the pass makes a
//  step, returns what crossed the rim of this rank's own cells.
RimFlow traverseWithRim(const WaterSweep& sweep, Pass& pass, const Activity* activity = nullptr);

//- The same states for polynomials, of the surface and the momentum
void putOuterStates(const Basin& basin, const Run& edges, std::array<EdgeStates, 4>& states);

} // namespace sphereNumerics::shallowWater
