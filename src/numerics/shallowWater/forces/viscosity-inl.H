// SPDX-License-Identifier: GPL-3.0-or-later
// The viscous force, which Viscosity.C finds from the water at the start of a step.
#pragma once

#include "numerics/shallowWater/forces/ForcedCells-inl.H"

namespace sphereNumerics::shallowWater
{

template<class Cells>
HWY_INLINE V3 viscousForce(const Cells& cells, const V3& m)
{
    return cells.basin.viscousForce[0].empty() ? m : m + impulse(cells, cells.basin.viscousForce);
}

} // namespace sphereNumerics::shallowWater
