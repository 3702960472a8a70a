// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/TimeUnits.H"
#include "numerics/core/Error.H"
#include "sphereNetCDF/cf/InputFile.H"
#include "sphereNetCDF/cf/units.H"

#include <cmath>
#include <map>
#include <regex>

namespace sphereNetCDF
{

using sphereDates::secondsADay;

namespace
{

//- Other ways in which files spell an origin: 19900131T0600, 1990/01/31, 31-JAN-1990, 199001, 1990
std::string respelt(std::string origin)
{
    static const std::vector<std::pair<std::regex, const char*>> forms{
        {std::regex(R"(^(\d{4})(\d\d)(\d\d)(\d\d))"), "$1-$2-$3 $4"},
        {std::regex(R"(^(\d{4})(\d\d)(\d\d?))"), "$1-$2-$3"},
        {std::regex(R"(^(\d{4})(\d\d?)(?![\d-]))"), "$1-$2-1"},
        {std::regex(R"(^(\d{1,4})/(\d\d?)/(\d\d?)(?!\d))"), "$1-$2-$3"},
        {std::regex(R"(^([+-]?\d{1,4})(?=$|[T ]+\d))"), "$1-1-1"},
        {std::regex(R"(^([\d+-]+[T _]+\d\d)(\d\d)(\d\d?))"), "$1:$2:$3"},
        {std::regex(R"(^([\d+-]+[T _]+\d\d)(\d\d?))"), "$1:$2"}};
    static const std::regex named(R"((\d\d?)[- ]([A-Za-z]{3})[a-z]*[- ](\d{4}):?(.*))");
    if (std::smatch match; std::regex_match(origin, match, named))
    {
        const std::size_t at = std::string("jan feb mar apr may jun jul aug sep oct nov dec")
                                   .find(lowerCase(match[2]));
        if (at != std::string::npos)
            origin = sphereNumerics::text(match[3], '-', at / 4 + 1, '-', match[1], ' ', match[4]);
    }
    for (const auto& [form, spelling] : forms)
        origin = std::regex_replace(origin, form, spelling);
    return origin;
}

//- Hours ahead of UTC. Names that several zones share, such as CST and IST, are left out.
std::optional<double> zoneNamed(const std::string& name)
{
    static const std::map<std::string, double> zones{
        {"", 0},     {"(utc)", 0}, {"(gmt)", 0}, {"utc", 0},  {"gmt", 0},   {"cet", 1},
        {"cest", 2}, {"eet", 2},   {"eest", 3},  {"jst", 9},  {"aest", 10}, {"nzst", 12},
        {"edt", -4}, {"est", -5},  {"mdt", -6},  {"mst", -7}, {"pdt", -7},  {"pst", -8}};
    const auto found = zones.find(lowerCase(name));
    return found == zones.end() ? std::nullopt : std::optional(found->second);
}

int countSpeltParts(const std::string& units)
{
    static const std::regex form(R"(.*%Y(%m)?(%d)?(%H)?(?:\.%f)?|yyyy(mm)(dd)?(hh)?)",
                                 std::regex::icase);
    std::smatch match;
    if (!std::regex_match(units, match, form)) return 0;
    return static_cast<int>(
        std::count_if(match.begin(), match.end(), [](const auto& part) { return part.matched; }));
}

} // namespace

TimeUnits::TimeUnits(const std::string& units, const std::string& calendar)
    : nSpeltParts_(countSpeltParts(units))
{
    try
    {
        calendar_.emplace(calendar);
    }
    catch (const sphereNumerics::Error&)
    {
        // CF's "none", or a calendar of the file's own: its times are bare numbers.
    }
    if (nSpeltParts_ > 0 || units.find('%') != std::string::npos)
    {
        if (nSpeltParts_ == 0) calendar_.reset();
        return;
    }

    static const std::regex form(R"((.*?)\s*(?:\b(?:since|after|from|ref)(?![a-z])|@)\s*(.*))",
                                 std::regex::icase);
    std::smatch match;
    const bool hasOrigin = std::regex_match(units, match, form);
    readStep(hasOrigin ? match[1].str() : units);
    if (!seconds_ && months_ == 0) readStep(units.substr(0, units.find(' ')));
    if (!hasOrigin || !(seconds_ || months_ > 0)) calendar_.reset();
    if (calendar_) readOrigin(match[2]);
}

//- UDUNITS' month is a twelfth of the tropical year, but files mean those of the calendar.
void TimeUnits::readStep(const std::string& step)
{
    const double months =
        convert(1, lowerCase(step) == "mon" ? "month" : step, "month").value_or(0);
    if (months > 0.5 && months < 1e6 && std::abs(months - std::round(months)) < 1e-9)
        months_ = static_cast<int>(std::round(months));
    if (months_ == 0)
        seconds_ = convert(1, step, "s");
    else if (calendar_ && calendar_->hasEqualMonths())
        seconds_ = 30 * secondsADay * months_;
}

void TimeUnits::readOrigin(const std::string& text)
{
    const auto written = sphereDates::WrittenDate::parse(respelt(text));
    if (!written)
    {
        doubt_ = "have an origin that is no date, so the times have no dates";
        calendar_.reset();
        return;
    }
    origin_ = written->date;

    // These calendars have no year 0, but astronomers count one for the origin of Julian days.
    const bool skipsZero = calendar_->name() == "standard" || calendar_->name() == "julian";
    if (skipsZero && origin_.year < 0 && origin_.year != -4712) ++origin_.year;

    const auto named = zoneNamed(written->rest);
    zone_ = written->zone + 3600 * named.value_or(0);
    if (!named) doubt_ = "end in \"" + written->rest + "\", which is no known zone and is ignored";
    const Date midnight =
        calendar_->date(calendar_->seconds({origin_.year, origin_.month, origin_.day, 0}));
    if (midnight.day != origin_.day)
        doubt_ = "start on a day that the calendar lacks, which is taken as " + midnight.text();
}

Moment TimeUnits::monthsAfter(const Date& date, double months) const
{
    const double count = std::max(-1e8, std::min(months, 1e8)) + date.month - 1;
    const auto after = [&](double whole)
    {
        const double years = std::floor(whole / 12);
        const auto startOf = [&](int month) {
            return calendar_->seconds({date.year + int(years) + month / 12, month % 12 + 1, 1, 0});
        };

        // A month after the 31st is the last day of a shorter one.
        const auto month = static_cast<int>(whole - 12 * years);
        return std::min(startOf(month) + (date.day - 1) * secondsADay,
                        startOf(month + 1) - secondsADay)
               + date.second;
    };
    const double whole = std::floor(count + 1e-5);
    return {after(whole) - zone_, calendar_,
            std::round((count - whole) * (after(whole + 1) - after(whole)))};
}

Moment TimeUnits::speltMoment(double value) const
{
    const double whole =
        std::floor(std::max(0.0, std::min(value, std::pow(100, nSpeltParts_ + 2))));
    const auto digits = static_cast<long>(whole * std::pow(100, 4 - nSpeltParts_));
    const Date date{int(digits / 1000000), std::clamp(int(digits / 10000 % 100), 1, 12),
                    std::max(1, int(digits / 100 % 100)), double(digits % 100) * 3600};
    const double rest = value - whole;
    if (nSpeltParts_ < 3) return monthsAfter(date, rest * (nSpeltParts_ == 1 ? 12 : 1));
    return {calendar_->seconds(date), calendar_,
            std::round(rest * (nSpeltParts_ == 3 ? secondsADay : 3600))};
}

Moment TimeUnits::moment(double value) const
{
    if (!calendar_) return {value * seconds_.value_or(secondsADay), std::nullopt};
    if (nSpeltParts_ > 0) return speltMoment(value);
    if (!seconds_) return monthsAfter(origin_, value * months_);
    return {calendar_->seconds(origin_) - zone_, calendar_, value * *seconds_};
}

} // namespace sphereNetCDF
