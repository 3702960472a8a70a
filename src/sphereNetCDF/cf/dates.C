// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/dates.H"
#include "numerics/core/Error.H"
#include "sphereNetCDF/cf/InputFile.H"
#include "sphereNetCDF/cf/units.H"

#include <array>
#include <climits>
#include <cmath>
#include <map>
#include <regex>

namespace sphereNetCDF
{
namespace
{

constexpr double secondsADay = 86400;

long floorDivide(long a, long b)
{
    return a / b - (a % b < 0 ? 1 : 0);
}

//- A date at the start of a text, the seconds by which its zone is ahead of UTC, and what follows
struct Written
{
    Date date;
    double zone = 0;
    std::string rest;

    //- Whether its hour, minute and second are those of a clock
    bool onTheClock = true;

    static std::optional<Written> parse(const std::string& text)
    {
        static const std::regex form(
            R"( *(-?\d{1,6})-(\d\d?)(?:-(\d\d?))?(?:[ T_]+(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)?)"
            R"((?: *(?:Z|UTC|GMT))?(?: *([+-]| )(\d\d?):?(\d\d)?)? *)",
            std::regex::icase);
        std::smatch match;
        if (!std::regex_search(text, match, form, std::regex_constants::match_continuous))
            return std::nullopt;
        const auto number = [&](int i) { return match[i].matched ? std::stod(match[i]) : 0; };
        const Date date{int(number(1)), int(number(2)), match[3].matched ? int(number(3)) : 1,
                        (number(4) * 60 + number(5)) * 60 + number(6)};
        if (date.month < 1 || date.month > 12) return std::nullopt;
        return Written{date, (match[7] == "-" ? -60 : 60) * (number(8) * 60 + number(9)),
                       match.suffix(),
                       match[3].matched && number(4) < 24 && number(5) < 60 && number(6) < 60};
    }
};

//- Other ways in which files spell an origin: 19900131T060000, 1990/01/31, 31-JAN-1990 and 1990
std::string respelt(std::string origin)
{
    static const std::vector<std::pair<std::regex, const char*>> forms{
        {std::regex(R"(^(\d{4})(\d\d)(\d\d)[T ]?(\d\d)(\d\d)(\d\d))"), "$1-$2-$3 $4:$5:$6"},
        {std::regex(R"(^(\d{4})(\d\d)(\d\d)(?!\d))"), "$1-$2-$3"},
        {std::regex(R"(^(\d{1,4})/(\d\d?)/(\d\d?)(?!\d))"), "$1-$2-$3"},
        {std::regex(R"(^(\d{4})$)"), "$1-1-1"}};
    for (const auto& [form, spelling] : forms)
        origin = std::regex_replace(origin, form, spelling);
    static const std::regex named(R"((\d\d?)-([A-Za-z]{3})-(\d{4})(.*))");
    std::smatch match;
    if (!std::regex_match(origin, match, named)) return origin;
    const std::size_t at =
        std::string("jan feb mar apr may jun jul aug sep oct nov dec").find(lowerCase(match[2]));
    return at == std::string::npos
               ? origin
               : sphereNumerics::text(match[3], '-', at / 4 + 1, '-', match[1], match[4]);
}

} // namespace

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
    const auto found = Written::parse(text);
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
    const std::string key = lowerCase(name);
    if (fixed.count(key) > 0)
        yearLength_ = fixed.at(key);
    else if (key == "julian")
        firstGregorianDay_ = LONG_MAX;
    else if (key.empty() || key == "standard" || key == "gregorian")
        firstGregorianDay_ = dayNumber(1582, 10, 15);
    else if (key != "proleptic_gregorian" && key != "utc" && key != "tai")
        throw sphereNumerics::Error("There is no calendar " + name + '.');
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

std::string Moment::text() const
{
    return calendar ? calendar->date(std::round(seconds)).text() : sphereNumerics::text(seconds);
}

std::optional<double> Moment::secondsAfter(const Moment& other) const
{
    if (calendar.has_value() != other.calendar.has_value()) return std::nullopt;
    if (!calendar || (calendar->real() && other.calendar->real())) return seconds - other.seconds;
    return other.calendar->seconds(calendar->date(seconds)) - other.seconds;
}

TimeUnits::TimeUnits(const std::string& units, const std::string& calendar)
{
    static const std::regex form(R"((.*?) *(?:\bsince\b|\bafter\b|\bfrom\b|\bref\b|@) *(.*))",
                                 std::regex::icase);
    std::smatch match;
    const bool dated = std::regex_match(units, match, form);
    const std::string step = lowerCase(dated ? match[1].str() : units.substr(0, units.find(' ')));
    try
    {
        calendar_.emplace(calendar);
    }
    catch (const sphereNumerics::Error&)
    {
        // CF's "none", or a calendar of the file's own: its times are bare numbers.
    }

    if (step.rfind("month", 0) == 0) months_ = 1;
    if (step.rfind("year", 0) == 0) months_ = 12;
    if (calendar_ && calendar_->hasEqualMonths() && months_ > 0)
        seconds_ = 30 * secondsADay * months_;
    else if (step.rfind("common_year", 0) == 0)
        seconds_ = 365 * secondsADay;
    else if (const auto seconds = convert(1, step, "s"); seconds && *seconds <= 7 * secondsADay)
        seconds_ = seconds;

    // "day as %Y%m%d.%f" counts dates, not days.
    if (units.find('%') != std::string::npos) seconds_.reset();
    spelt_ = calendar_ && units.find("%Y%m%d") != std::string::npos;
    if (spelt_) return;

    const auto origin = dated ? Written::parse(respelt(match[2])) : std::nullopt;
    if (!origin || !(seconds_ || months_ > 0)) calendar_.reset();
    if (!calendar_) return;
    origin_ = origin->date;
    zone_ = origin->zone;
}

Moment TimeUnits::moment(double value) const
{
    if (!calendar_) return {value * seconds_.value_or(secondsADay), std::nullopt};
    if (spelt_)
    {
        const auto digits = static_cast<int>(std::max(0.0, std::min(value, 1e9)));
        const Date date{digits / 10000, std::max(1, digits / 100 % 100), digits % 100,
                        (value - digits) * secondsADay};
        return {calendar_->seconds(date), calendar_};
    }
    if (seconds_) return {calendar_->seconds(origin_) - zone_ + value * *seconds_, calendar_};

    const double months = std::max(-1e8, std::min(value * months_, 1e8)) + origin_.month - 1;
    const long whole = static_cast<long>(std::floor(months));
    const long years = floorDivide(whole, 12);
    const Date date{origin_.year + int(years), int(whole - 12 * years) + 1, origin_.day,
                    origin_.second + (months - double(whole)) * 30 * secondsADay};
    return {calendar_->seconds(date) - zone_, calendar_};
}

} // namespace sphereNetCDF
