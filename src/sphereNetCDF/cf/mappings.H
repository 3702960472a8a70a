// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/grids/CurvedGrid.H"
#include "sphereNetCDF/cf/InputFile.H"

namespace sphereNetCDF
{

//- The points of a rotated or projected grid, from the variables of its x and y. Empty if the variable has no
//  such grid_mapping, and an Error that gives only the reason if that cannot be used. See CF appendix F.
sphereNumerics::CurvedGrid::Points mappedPoints(const InputFile& file, int variable, int x, int y);

} // namespace sphereNetCDF
