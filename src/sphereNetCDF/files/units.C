// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/files/units.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereNetCDF/files/InputFile.H"

#include <udunits2.h>

#include <map>
#include <memory>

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

} // namespace

std::optional<double> convert(double value, const std::string& from, const std::string& to)
{
    // Common in files, but they mean something else to UDUNITS, or nothing.
    static const std::map<std::string, std::string> spellings{
        {"ms-1", "m/s"}, {"ms^-1", "m/s"}, {"ms**-1", "m/s"}, {"mps", "m/s"},  {"kt", "knot"},
        {"kts", "knot"}, {"kn", "knot"},   {"mph", "mi/h"},   {"kph", "km/h"}, {"hrs", "h"}};
    const auto known = spellings.find(lowerCase(from));
    if (known != spellings.end()) return convertAsWritten(value, known->second, to);
    const auto exact = convertAsWritten(value, from, to);
    return exact ? exact : convertAsWritten(value, lowerCase(from), to);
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

} // namespace sphereNetCDF
