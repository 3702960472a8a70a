// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>
#include <string>

namespace sphereNetCDF
{

//- A value in some units, in others; nothing if they are unknown or do not convert
std::optional<double> convert(double value, const std::string& from, const std::string& to);

//- The seconds in a step of CF time units, such as "hours since 1900-01-01". Nothing for months
//  and years, whose length varies, unless the calendar fixes it.
std::optional<double> secondsPerUnit(const std::string& units, const std::string& calendar);

} // namespace sphereNetCDF
