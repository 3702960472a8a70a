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

//- A time in CF units that have such a length, in seconds from an origin that depends on the calendar
//  alone. Units without a date count from 0.
double secondsOfDate(double value, const std::string& units, const std::string& calendar);

//- As YYYY-MM-DD hh:mm:ss; nothing unless it is a Gregorian date, with or without a time of day
std::optional<std::string> normalisedDate(const std::string& date);

} // namespace sphereNetCDF
