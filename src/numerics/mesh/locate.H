// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/LonLatBox.H"
#include "numerics/mesh/OrderedMesh.H"

namespace sphereNumerics
{

//- A web's cell itself; for any other, the box of a circle round it
LonLatBox boxRound(const OrderedMesh& mesh, int cell);

//- Whether a cell holds a point, its sides included. The point is given in both forms.
bool holds(const OrderedMesh& mesh, int cell, const Vec3& point, double lon, double lat);

} // namespace sphereNumerics
