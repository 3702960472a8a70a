// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/units.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereNetCDF/cf/InputFile.H"

#include <udunits2.h>

#include <map>
#include <memory>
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

bool isMeasure(const std::string& units)
{
    const std::string plain = lowerCase(units);
    if (plain == "psu" || plain == "pss-78" || plain == "dbz" || plain == "db") return true;
    return !units.empty() && convert(1, units, units) && convert(1, units, "1") != 1.0;
}

} // namespace sphereNetCDF
