// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/OrderedMesh.H"

#include <functional>

namespace sphereNumerics
{

//- Fills `values`, which has the size of `points`
using PointFunction =
    std::function<void(const std::vector<Vec3>& points, std::vector<double>& values)>;

//- The mean of a function over each owned cell; 0 in the halo.
//  Gauss rules of degree 7, on parts that are quartered while the function is rough in them, up
//  to `refinements` times. A mean never leaves the range of the values it was made from.
std::vector<double> cellAverages(const OrderedMesh& mesh, const PointFunction& function,
                                 int refinements = 4);

} // namespace sphereNumerics
