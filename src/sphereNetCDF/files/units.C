// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/files/units.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereNetCDF/files/InputFile.H"

#include <udunits2.h>

#include <array>
#include <cstdio>
#include <map>
#include <memory>
#include <numeric>
#include <regex>

namespace sphereNetCDF
{
namespace
{

ut_system* database()
{
    static ut_system* const system =
        (ut_set_error_message_handler(ut_ignore), ut_read_xml(nullptr));
    if (system) return system;
    throw sphereNumerics::Error(
        "Cannot read the UDUNITS-2 database. Install it, or set UDUNITS2_XML_PATH.");
}

std::optional<double> convertAsWritten(double value, const std::string& from, const std::string& to)
{
    const sphereNumerics::QuietFloatingPoint quiet;
    using Unit = std::unique_ptr<ut_unit, decltype(&ut_free)>;
    const Unit source(ut_parse(database(), from.c_str(), UT_UTF8), ut_free);
    const Unit target(ut_parse(database(), to.c_str(), UT_UTF8), ut_free);
    if (!source || !target) return std::nullopt;

    // UDUNITS also converts between a unit and its reciprocal, which is never meant here.
    const std::unique_ptr<cv_converter, decltype(&cv_free)> converter(
        ut_get_converter(source.get(), target.get()), cv_free);
    if (!converter || cv_convert_double(converter.get(), 2) < cv_convert_double(converter.get(), 1))
        return std::nullopt;
    return cv_convert_double(converter.get(), value);
}

struct Date
{
    //- Year, month, day, hour, minute and second
    std::array<int, 6> parts{};

    //- Whether nothing follows them
    bool whole = false;

    static std::optional<Date> atStartOf(const std::string& text)
    {
        static const std::regex form(
            R"( *(\d{1,4})-(\d\d?)-(\d\d?)(?:[ T]+(\d\d?)(?::(\d\d?)(?::(\d\d?))?)?)?Z?)");
        std::smatch match;
        if (!std::regex_search(text, match, form, std::regex_constants::match_continuous))
            return std::nullopt;
        Date date;
        for (std::size_t i = 0; i < date.parts.size(); ++i)
            date.parts[i] = match[i + 1].matched ? std::stoi(match[i + 1]) : 0;
        date.whole = match.suffix().length() == 0;
        return date.parts[1] >= 1 && date.parts[1] <= 12 ? std::optional(date) : std::nullopt;
    }
};

std::array<int, 12> monthLengths(bool leap)
{
    return {31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
}

} // namespace

std::optional<double> convert(double value, const std::string& from, const std::string& to)
{
    // Common in files, but they mean something else to UDUNITS, or nothing.
    static const std::map<std::string, std::string> spellings{
        {"ms-1", "m/s"}, {"ms^-1", "m/s"}, {"ms**-1", "m/s"}, {"mps", "m/s"},  {"kt", "knot"},
        {"kts", "knot"}, {"kn", "knot"},   {"mph", "mi/h"},   {"kph", "km/h"}, {"hrs", "h"}};
    const std::string plain = std::regex_replace(from, std::regex("[{}]"), "");
    const auto known = spellings.find(lowerCase(plain));
    if (known != spellings.end()) return convertAsWritten(value, known->second, to);
    const auto exact = convertAsWritten(value, plain, to);
    return exact ? exact : convertAsWritten(value, lowerCase(plain), to);
}

std::optional<double> secondsPerUnit(const std::string& units, const std::string& calendar)
{
    constexpr double day = 86400;
    const std::string step = lowerCase(units.substr(0, units.find(' ')));
    if (step.rfind("month", 0) == 0 && lowerCase(calendar) == "360_day") return 30 * day;
    if (step.rfind("common_year", 0) == 0) return 365 * day;

    // "day as %Y%m%d.%f" counts dates, not days.
    const std::optional<double> seconds = convert(1, step, "s");
    return seconds && *seconds <= 7 * day && units.find('%') == std::string::npos ? seconds
                                                                                  : std::nullopt;
}

double secondsOfDate(double value, const std::string& units, const std::string& calendar)
{
    const double elapsed = value * secondsPerUnit(units, calendar).value_or(0);
    const std::string since = " since ";
    const std::size_t at = lowerCase(units).find(since);
    if (at == std::string::npos) return elapsed;
    const std::string origin = units.substr(at + since.size());

    // UDUNITS knows the standard calendar only.
    static const std::map<std::string, int> yearLengths{
        {"360_day", 360}, {"365_day", 365}, {"noleap", 365}, {"366_day", 366}, {"all_leap", 366}};
    const auto fixed = yearLengths.find(lowerCase(calendar));
    const auto date = Date::atStartOf(origin);
    if (fixed == yearLengths.end() || !date)
        return elapsed
               + convert(0, "seconds" + since + origin, "seconds since 2000-01-01").value_or(0);

    const auto [year, month, day, hour, minute, second] = date->parts;
    const std::array<int, 12> lengths = monthLengths(fixed->second == 366);
    const int before = fixed->second == 360
                           ? 30 * (month - 1)
                           : std::accumulate(lengths.begin(), lengths.begin() + month - 1, 0);
    const double days = (year - 2000.0) * fixed->second + before + day - 1;
    return elapsed + ((days * 24 + hour) * 60 + minute) * 60 + second;
}

std::optional<std::string> normalisedDate(const std::string& date)
{
    const auto found = Date::atStartOf(date);
    if (!found || !found->whole) return std::nullopt;
    const auto [year, month, day, hour, minute, second] = found->parts;
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    if (year < 1 || day < 1 || day > monthLengths(leap)[month - 1] || hour > 23 || minute > 59
        || second > 59)
        return std::nullopt;
    std::array<char, 80> text{};
    std::snprintf(text.data(), text.size(), "%04d-%02d-%02d %02d:%02d:%02d", year, month, day, hour,
                  minute, second);
    return text.data();
}

} // namespace sphereNetCDF
