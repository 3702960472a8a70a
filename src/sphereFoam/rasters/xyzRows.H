// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/rasters/TextGrid.H"

namespace Foam::sphere
{

//- Rows of a longitude, a latitude and a value, as GDAL, GMT and GeoClaw's type 1 have them.
//  They may come in any order, and points of the grid that have no row are missing.
TextGrid readXyzRows(const std::string& path);

} // namespace Foam::sphere
