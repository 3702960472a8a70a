// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/rasters/TextGrid.H"

namespace Foam::sphere
{

//- Whether a text starts with the header of a grid from ESRI, GDAL, GRASS or GeoClaw
bool hasGridHeader(std::string_view start);

TextGrid readEsriAscii(const std::string& path);

} // namespace Foam::sphere
