// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereNetCDF/cf/axes.H"

namespace sphereNetCDF
{

//- Why two axes of a variable are not the true longitude and latitude, though they look like them;
//  empty if they are. See CF sections 5.2 and 5.6. What only hints at it is added to `doubts`.
std::string signOfProjection(const InputFile& file, int variable, const Axis& lon, const Axis& lat,
                             std::vector<std::string>& doubts);

//- The mappings that grid_mapping gives some coordinates: "crs", or "crs: x y other: lat lon"
std::vector<std::string> mappingsOf(const InputFile& file, int variable,
                                    const std::vector<std::string>& coordinates);

//- What a mapping is, if it is not plain longitude and latitude
std::string projectionOf(const InputFile& file, int mapping);

//- Radians east of Greenwich, from which its longitudes count
double primeMeridian(const InputFile& file, int variable);

} // namespace sphereNetCDF
