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

    //- If a value's digits are the date itself: how many of year, month, day and hour it has
    int nSpeltParts_ = 0;

    std::string doubt_;

    void readStep(const std::string& step);
    void readOrigin(const std::string& text);
    Moment speltMoment(double value) const;
    Moment monthsAfter(const Date& date, double months) const;

public:
    TimeUnits(const std::string& units, const std::string& calendar);

    //- A unit's length. Nothing for months and years, which vary, unless the calendar fixes them.
    std::optional<double> seconds() const { return seconds_; }

    //- Whether a value gives a date
    bool dated() const { return calendar_.has_value(); }

    //- Whether the seconds between two values are known
    bool measurable() const { return dated() || seconds_; }

    //- What had to be assumed, as the rest of a sentence about the units; mostly empty
    const std::string& doubt() const { return doubt_; }

    Moment moment(double value) const;
};

} // namespace sphereNetCDF
