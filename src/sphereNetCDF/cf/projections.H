// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereNetCDF/cf/axes.H"

namespace sphereNetCDF
{

//- Why two axes of a variable are not the true longitude and latitude, though they look like them;
//  empty if they are. See CF sections 5.2 and 5.6. What only hints at it is added to `doubts`.
std::string signOfProjection(const InputFile& file, int variable, const Axis& lon, const Axis& lat,
                             std::vector<std::string>& doubts);

//- The start of a command that takes a projected map onto longitudes and latitudes
constexpr const char* warpCommand =
    "gdalwarp -t_srs EPSG:4326 -r average -dstnodata nan -ot Float32 -of netCDF";

//- How to get a variable onto a longitude-latitude grid. A vector's components may need turning.
std::string howToRemap(const InputFile& file, int variable, bool ofVector);

//- Radians east of Greenwich, from which its longitudes count
double primeMeridian(const InputFile& file, int variable);

} // namespace sphereNetCDF
