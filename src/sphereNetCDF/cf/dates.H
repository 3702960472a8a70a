// SPDX-License-Identifier: GPL-3.0-or-later
// Times and calendars, as in CF section 4.4.
#pragma once

#include <optional>
#include <string>

namespace sphereNetCDF
{

//- A day and a time of it, in UTC, in whichever calendar
struct Date
{
    int year = 2000;
    int month = 1;
    int day = 1;
    double second = 0;

    //- YYYY-MM-DD hh:mm:ss
    std::string text() const;

    //- Nothing unless it is a Gregorian date, with or without a time of day
    static std::optional<Date> parse(const std::string& text);
};

class Calendar
{
    //- Of every year, or 0 if there are leap years
    int yearLength_ = 0;

    //- Days before this one are Julian
    long firstGregorianDay_;

    long dayNumber(long year, int month, int day) const;

public:
    //- By any of CF's names. An Error if it has none.
    explicit Calendar(const std::string& name);

    //- From an origin that the real calendars share
    double seconds(const Date& date) const;

    Date date(double seconds) const;

    //- Whether its days are those of the Earth's history, rather than a model's
    bool real() const { return yearLength_ == 0; }

    bool hasEqualMonths() const { return yearLength_ == 360; }
};

//- A time in a calendar; or a bare number, if its units give no date
struct Moment
{
    double seconds;
    std::optional<Calendar> calendar;

    std::string text() const;

    //- Real calendars agree on the day, and a model's on its name. Nothing if they cannot be compared.
    std::optional<double> secondsAfter(const Moment& other) const;
};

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

    //- In one step. Nothing for months and years, whose length varies, unless the calendar fixes it.
    std::optional<double> seconds() const { return seconds_; }

    Moment moment(double value) const;
};

} // namespace sphereNetCDF
