// SPDX-License-Identifier: GPL-3.0-or-later
// Times and calendars, as in CF section 4.4.
#pragma once

#include <optional>
#include <string>

namespace sphereDates
{

constexpr double secondsADay = 86400;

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

//- A date at the start of a text, the seconds by which its zone is ahead of UTC, and what follows
struct WrittenDate
{
    Date date;
    double zone = 0;
    std::string rest;

    //- Whether its hour, minute and second are those of a clock
    bool onTheClock = true;

    static std::optional<WrittenDate> parse(const std::string& text);
};

class Calendar
{
    //- The length of every year, or 0 if there are leap years
    int yearLength_ = 0;

    //- Days before this one are Julian
    long firstGregorianDay_;

    long dayNumber(long year, int month, int day) const;

public:
    //- By any of CF's names. An Error if it has none.
    explicit Calendar(const std::string& name);

    //- One of those
    std::string name() const;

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

    //- More seconds, which are kept apart lest they lose digits
    double elapsed = 0;

    //- Nothing unless Date::parse takes it
    static std::optional<Moment> parse(const std::string& text);

    std::string text() const;

    //- Real calendars agree on the day, and a model's on its name. Nothing if not comparable.
    std::optional<double> secondsAfter(const Moment& other) const;
};

} // namespace sphereDates
