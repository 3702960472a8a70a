// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>
#include <vector>

namespace sphereNetCDF
{

//- Where each variable's data begin in a netCDF-3 file, which the library does not tell.
//  Empty for other formats.
std::vector<std::size_t> classicOffsets(const std::string& path);

} // namespace sphereNetCDF
