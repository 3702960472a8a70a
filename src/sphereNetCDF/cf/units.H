// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>
#include <string>

namespace sphereNetCDF
{

//- A value in some units, in others; nothing if they are unknown or do not convert
std::optional<double> convert(double value, const std::string& from, const std::string& to);

//- Whether they are those of something measured, rather than a pure number or no known units
bool isMeasure(const std::string& units);

} // namespace sphereNetCDF
