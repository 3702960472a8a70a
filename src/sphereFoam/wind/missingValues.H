// SPDX-License-Identifier: GPL-3.0-or-later
// What stands in for the values that a wind lacks away from the mesh.
#pragma once

#include "sphereFoam/rasters/Raster.H"

#include <climits>

namespace Foam::sphere
{

//- Give each NaN the mean of its neighbours that have values, layer by layer
void spreadOut(std::vector<double>& values, int nColumns, int nLayers = INT_MAX);

//- Rid a window round a box of its missing values, as if the file had been cut to those that it
//  has. False, with both left in no useful state, if the box needs one.
bool cutToValues(Raster::Window& window, std::vector<double>& values,
                 const sphereNumerics::LonLatBox& box);

} // namespace Foam::sphere
