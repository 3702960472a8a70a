// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/axes.H"
#include "numerics/core/Error.H"
#include "numerics/mesh/Vec3.H"
#include "sphereNetCDF/cf/Encoding.H"
#include "sphereNetCDF/cf/TimeUnits.H"

#include <algorithm>
#include <numeric>
#include <regex>

namespace sphereNetCDF
{
namespace
{

bool startsWith(const std::string& text, const char* start)
{
    return text.rfind(start, 0) == 0;
}

bool inDegreesTowards(const std::string& units, const std::string& way)
{
    return startsWith(units, "deg")
           && std::regex_match(units, std::regex("deg(rees?)?[_ ]?" + way));
}

} // namespace

Role roleOf(const InputFile& file, int variable)
{
    const std::string units = lowerCase(file.text(variable, "units"));
    const std::string standard = lowerCase(file.text(variable, "standard_name"));
    const std::string axis = lowerCase(file.text(variable, "axis"));
    const std::string name = lowerCase(file.name(variable));
    const std::string title = lowerCase(file.text(variable, "long_name"));
    const bool rotated = startsWith(standard, "grid_l") || name == "rlon" || name == "rlat"
                         || title.find("rotated") != std::string::npos;
    if (rotated || startsWith(standard, "projection_")) return Role::other;

    if (inDegreesTowards(units, "(e(ast)?|w(est)?)") || standard == "longitude")
        return Role::longitude;
    if (inDegreesTowards(units, "(n(orth)?|south|[_ ]s)") || standard == "latitude")
        return Role::latitude;

    // GMT and ETOPO call them x and y.
    const bool angle = startsWith(units, "deg") || startsWith(units, "rad") || units.empty();
    const auto called = [&](const std::string& letter, const std::string& word)
    {
        const bool named = name == letter || name == word || name == word.substr(0, 3);
        return angle && (axis == letter || (axis.empty() && (named || title == word)));
    };
    if (called("x", "longitude") && title != "latitude") return Role::longitude;
    if (called("y", "latitude")) return Role::latitude;

    static const std::regex origin(R"((\bafter|\bfrom|\bref|@|\bsince)\s*[+-]?\d|%y|^yyyymm)");
    const bool dated = units.find(" since ") != std::string::npos
                       || (std::regex_search(units, origin) && TimeUnits(units, "").dated());
    return dated || standard == "time" || axis == "t" || name == "time" ? Role::time : Role::other;
}

double radiansPerUnit(const InputFile& file, int variable)
{
    const std::string units = lowerCase(file.text(variable, "units"));
    return (inDegreesTowards(units, "(w(est)?|south|[_ ]s)") ? -1 : 1)
           * (startsWith(units, "rad") ? 1 : sphereNumerics::pi / 180);
}

Axis::Axis(const InputFile& file, int dimensionOfFile)
    : dimension(dimensionOfFile), name(file.dimensionName(dimension)),
      length(file.length(dimension)), labels(length)
{
    // The dimension's own variable comes first, but the time at which a forecast is valid comes
    // before that at which it was made.
    int own = -1;
    int bestRank = 0;
    for (int candidate = 0; candidate < file.nVariables(); ++candidate)
    {
        if (file.dimensions(candidate) != std::vector{dimension} || !file.holdsNumbers(candidate))
            continue;
        if (file.name(candidate) == name) own = candidate;
        const Role found = roleOf(file, candidate);
        const std::string standard = file.text(candidate, "standard_name");
        const int rank = (standard == "forecast_reference_time" ? 1 : 5)
                         + (candidate == own ? 2 : 0) + (standard == "time" ? 1 : 0);
        if (found == Role::other || rank <= bestRank) continue;
        bestRank = rank;
        variable = candidate;
        role = found;
    }
    std::iota(labels.begin(), labels.end(), 0);
    if (variable >= 0) labels = coordinates = readCoordinate(file, variable);
    if (own >= 0 && own != variable) labels = readCoordinate(file, own);

    const auto finite = [](const std::vector<double>& values) {
        return std::all_of(values.begin(), values.end(), [](double v) { return std::isfinite(v); });
    };
    if (length > 0 && finite(labels) && finite(coordinates)) return;
    throw sphereNumerics::Error("Dimension " + name + " of " + file.path()
                                + " is empty, or some of its coordinates were never written.");
}

} // namespace sphereNetCDF
