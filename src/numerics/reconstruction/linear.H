// SPDX-License-Identifier: GPL-3.0-or-later
// A cell's linear reconstruction, in the plane tangent at its centroid.
#pragma once

#include "numerics/geometry/Surface.H"

namespace sphereNumerics
{

//- The gradient is the sum over the sides of (wx, wy) times (neighbour - cell), and the mean over
//  a side is the cell's plus (dx, dy) . gradient
struct LinearSide
{
    double wx;
    double wy;
    double dx;
    double dy;
};

//- Least squares, weighted by inverse distance squared. Replaces the contents of `sides`.
void linearReconstruction(const Surface& surface, int cell, std::vector<LinearSide>& sides);

//- Whether two cells are sure to have the same one, as most of a web's ring do
bool sameLinearReconstruction(const Surface& surface, int a, int b);

//- How a slope is cut back so that it takes no side beyond the neighbours' values
enum class Limiter
{
    none,
    BarthJespersen, // Just enough
    minmod,         // To half of that
    Venkatakrishnan // Smoothly
};

} // namespace sphereNumerics
