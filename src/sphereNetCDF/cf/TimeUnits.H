// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/calendar/dates.H"

namespace sphereNetCDF
{

using sphereDates::Calendar;
using sphereDates::Date;
using sphereDates::Moment;

//- Such as "hours since 1900-01-01"
class TimeUnits
{
    std::optional<Calendar> calendar_;
    Date origin_;
    double zone_ = 0;
    std::optional<double> seconds_;
    int months_ = 0;

    //- Whether a value's digits are the date itself
    bool spelt_ = false;

public:
    TimeUnits(const std::string& units, const std::string& calendar);

    //- A unit's length. Nothing for months and years, which vary, unless the calendar fixes them.
    std::optional<double> seconds() const { return seconds_; }

    Moment moment(double value) const;
};

} // namespace sphereNetCDF
