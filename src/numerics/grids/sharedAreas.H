// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/OrderedMesh.H"

namespace sphereNumerics
{

//- The exact area that cells of two meshes share; 0 if that is only rounding
double sharedArea(const OrderedMesh& one, int a, const OrderedMesh& other, int b);

//- The middle of that, with every side taken as a great circle
Vec3 sharedMiddle(const OrderedMesh& one, int a, const OrderedMesh& other, int b);

} // namespace sphereNumerics
