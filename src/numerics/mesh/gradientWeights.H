// SPDX-License-Identifier: GPL-3.0-or-later
// The gradient of a cell field, in the plane tangent at a cell's centroid.
#pragma once

#include "numerics/mesh/OrderedMesh.H"

namespace sphereNumerics
{

//- The gradient is the sum over the sides of (wx, wy) times (neighbour - cell), and the mean over
//  a side is the cell's plus (dx, dy) . gradient
struct SideWeights
{
    double wx;
    double wy;
    double dx;
    double dy;
};

//- Least squares, weighted by inverse distance squared. Replaces the contents of `sides`.
void findGradientWeights(const OrderedMesh& mesh, int cell, std::vector<SideWeights>& sides);

//- Whether two cells are sure to have the same weights, as most of a web's ring do
bool sameGradientWeights(const OrderedMesh& mesh, int a, int b);

} // namespace sphereNumerics
