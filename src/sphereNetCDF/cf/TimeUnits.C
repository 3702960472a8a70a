// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/TimeUnits.H"
#include "numerics/core/Error.H"
#include "sphereNetCDF/cf/InputFile.H"
#include "sphereNetCDF/cf/units.H"

#include <cmath>
#include <regex>

namespace sphereNetCDF
{

using sphereDates::secondsADay;

namespace
{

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

    const auto origin = dated ? sphereDates::WrittenDate::parse(respelt(match[2])) : std::nullopt;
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
    if (seconds_) return {calendar_->seconds(origin_) - zone_, calendar_, value * *seconds_};

    const double months = std::max(-1e8, std::min(value * months_, 1e8)) + origin_.month - 1;
    const long whole = static_cast<long>(std::floor(months));
    const long years = static_cast<long>(std::floor(months / 12));
    const Date date{origin_.year + int(years), int(whole - 12 * years) + 1, origin_.day,
                    origin_.second + (months - double(whole)) * 30 * secondsADay};
    return {calendar_->seconds(date) - zone_, calendar_};
}

} // namespace sphereNetCDF
