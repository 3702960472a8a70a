// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/calendar/dates.H"
#include "numerics/core/Error.H"

#include <array>
#include <climits>
#include <cmath>
#include <map>
#include <regex>

namespace sphereDates
{
namespace
{

long floorDivide(long a, long b)
{
    return a / b - (a % b < 0 ? 1 : 0);
}

} // namespace

std::optional<WrittenDate> WrittenDate::parse(const std::string& text)
{
    static const std::regex form(
        R"( *([+-]?\d{1,7})-(\d\d?)(?:-(\d\d?))?)"
        R"((?:[ T_]+(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)?)"
        R"((?: *(?:Z|UTC?|GMT))?(?: *([+-]| )(\d\d??)(?::(\d\d?)(?::00)?|(\d\d))?(?!\d))? *)",
        std::regex::icase);
    std::smatch match;
    if (!std::regex_search(text, match, form, std::regex_constants::match_continuous))
        return std::nullopt;
    const auto number = [&](int i) { return match[i].matched ? std::stod(match[i]) : 0; };
    const Date date{int(number(1)), int(number(2)), match[3].matched ? int(number(3)) : 1,
                    (number(4) * 60 + number(5)) * 60 + number(6)};
    if (date.month < 1 || date.month > 12) return std::nullopt;
    const double zone = (match[7] == "-" ? -60 : 60) * (number(8) * 60 + number(9) + number(10));
    if (std::abs(zone) > secondsADay) return std::nullopt;
    return WrittenDate{date, zone, match.suffix(),
                       match[3].matched && number(4) < 24 && number(5) < 60 && number(6) < 60};
}

std::string Date::text() const
{
    const int whole = static_cast<int>(second);
    std::array<char, 80> text{};
    std::snprintf(text.data(), text.size(), "%04d-%02d-%02d %02d:%02d:%02d", year, month, day,
                  whole / 3600, whole / 60 % 60, whole % 60);
    return text.data();
}

std::optional<Date> Date::parse(const std::string& text)
{
    const auto found = WrittenDate::parse(text);
    if (!found || !found->rest.empty() || !found->onTheClock) return std::nullopt;
    const Calendar gregorian("proleptic_gregorian");
    const double seconds = gregorian.seconds(found->date);
    const bool exists = found->date.year >= 1 && found->date.year <= 9999
                        && gregorian.date(seconds).day == found->date.day
                        && seconds == std::floor(seconds);
    return exists ? std::optional(gregorian.date(seconds - found->zone)) : std::nullopt;
}

Calendar::Calendar(const std::string& name) : firstGregorianDay_(LONG_MIN)
{
    static const std::map<std::string, int> fixed{
        {"360_day", 360}, {"360", 360},     {"365_day", 365}, {"noleap", 365},
        {"no_leap", 365}, {"366_day", 366}, {"all_leap", 366}};
    std::string key;
    for (const unsigned char c : name)
        key += static_cast<char>(std::tolower(c));
    if (fixed.count(key) > 0)
        yearLength_ = fixed.at(key);
    else if (key == "julian")
        firstGregorianDay_ = LONG_MAX;
    else if (key.empty() || key == "standard" || key == "gregorian")
        firstGregorianDay_ = dayNumber(1582, 10, 15);
    else if (key != "proleptic_gregorian" && key != "gregorian_proleptic" && key != "iso8601"
             && key != "utc" && key != "tai")
        throw sphereNumerics::Error("There is no calendar " + name + '.');
}

std::string Calendar::name() const
{
    if (!real()) return sphereNumerics::text(yearLength_, "_day");
    if (firstGregorianDay_ == LONG_MAX) return "julian";
    return firstGregorianDay_ == LONG_MIN ? "proleptic_gregorian" : "standard";
}

long Calendar::dayNumber(long year, int month, int day) const
{
    // Years are taken to start in March, so that a leap day is their last.
    const long years = month < 3 ? year - 1 : year;
    const int months = (month + 9) % 12;
    const int days = (hasEqualMonths() ? 30 * months : (153 * months + 2) / 5) + day;
    if (!real()) return years * yearLength_ + days;
    const long julian = 365 * years + floorDivide(years, 4) + days - 2;
    const long gregorian = julian + 2 - floorDivide(years, 100) + floorDivide(years, 400);
    return gregorian >= firstGregorianDay_ ? gregorian : julian;
}

double Calendar::seconds(const Date& date) const
{
    return double(dayNumber(date.year, date.month, date.day)) * secondsADay + date.second;
}

Date Calendar::date(double seconds) const
{
    const double bounded = std::max(-1e15, std::min(seconds, 1e15));
    const auto day = static_cast<long>(std::floor(bounded / secondsADay));
    long year = static_cast<long>(double(day) / (real() ? 365.25 : yearLength_)) - 2;
    while (dayNumber(year, 1, 1) > day)
        --year;
    while (dayNumber(year + 1, 1, 1) <= day)
        ++year;
    Date date{static_cast<int>(year), 12, 31, bounded - double(day) * secondsADay};
    while (dayNumber(year, date.month, 1) > day)
        --date.month;
    while (dayNumber(year, date.month, date.day) != day && date.day > 1)
        --date.day;
    return date;
}

std::optional<Moment> Moment::parse(const std::string& text)
{
    const Calendar gregorian("proleptic_gregorian");
    const auto date = Date::parse(text);
    return date ? std::optional(Moment{gregorian.seconds(*date), gregorian}) : std::nullopt;
}

std::string Moment::text() const
{
    return calendar ? calendar->date(std::round(seconds + elapsed)).text()
                    : sphereNumerics::text(seconds + elapsed);
}

std::optional<double> Moment::secondsAfter(const Moment& other) const
{
    if (calendar.has_value() != other.calendar.has_value()) return std::nullopt;
    if (!calendar || (calendar->real() && other.calendar->real())
        || calendar->name() == other.calendar->name())
        return (seconds - other.seconds) + (elapsed - other.elapsed);
    return other.calendar->seconds(calendar->date(seconds + elapsed)) - other.seconds
           - other.elapsed;
}

} // namespace sphereDates
