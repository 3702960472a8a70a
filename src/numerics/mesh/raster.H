// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/LonLatBox.H"
#include "numerics/mesh/OrderedMesh.H"

namespace sphereNumerics
{

//- The pixels of a map, at equal steps of longitude and latitude
struct Raster
{
    int nColumns;
    int nRows;

    //- Row by row from the south-west: the polygon that holds the pixel's middle, or -1
    std::vector<int> cells;

    //- Pixels are about square in degrees, and the longer side has so many
    Raster(const OrderedMesh& mesh, const LonLatBox& frame, int nPixels);
};

} // namespace sphereNumerics
