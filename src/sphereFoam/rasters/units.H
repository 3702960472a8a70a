// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>
#include <string>

namespace Foam::sphere
{

//- A value in some units, in others; nothing if they are unknown or do not convert. Unless they are plainly
//  the same, this needs UDUNITS.
std::optional<double> convertUnits(double value, const std::string& from, const std::string& to);

//- The netCDF library sets this when it is loaded
extern std::optional<double> (*convertByUdunits)(double value, const std::string& from,
                                                 const std::string& to);

} // namespace Foam::sphere
