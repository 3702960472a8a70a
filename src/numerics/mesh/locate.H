// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Ranks.H"
#include "numerics/mesh/LonLatBox.H"
#include "numerics/mesh/OrderedMesh.H"

#include <optional>

namespace sphereNumerics
{

//- A web's cell itself; for any other, the box of a circle round it
LonLatBox boxRound(const OrderedMesh& mesh, int cell);

//- Whether a cell holds a point, its sides included. The point is given in both forms.
bool holds(const OrderedMesh& mesh, int cell, const Vec3& point, double lon, double lat);

//- The cell that holds a point: -1 if another rank has it, and nothing if it is off the mesh.
//  Of several that the point lies between, geometry picks one. Collective.
std::optional<int> locate(const OrderedMesh& mesh, const Ranks& ranks, const Vec3& point);

} // namespace sphereNumerics
