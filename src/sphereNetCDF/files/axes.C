// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/files/axes.H"
#include "numerics/core/Error.H"
#include "numerics/mesh/Vec3.H"

#include <algorithm>
#include <numeric>
#include <regex>

namespace sphereNetCDF
{

using sphereNumerics::Error;
using sphereNumerics::pi;
using sphereNumerics::text;

namespace
{

bool startsWith(const std::string& text, const char* start)
{
    return text.rfind(start, 0) == 0;
}

//- By the CF conventions; by name only for a variable that says nothing else of itself
Axis::Kind kindOf(const InputFile& file, int variable)
{
    const std::string units = lowerCase(file.text(variable, "units"));
    const std::string standard = lowerCase(file.text(variable, "standard_name"));
    const std::string axis = lowerCase(file.text(variable, "axis"));
    const std::string name = lowerCase(file.name(variable));
    if (startsWith(standard, "grid_l") || startsWith(standard, "projection_")) return Axis::other;

    const bool degrees = startsWith(units, "deg");
    const auto towards = [&](const std::string& way)
    { return std::regex_match(units, std::regex("deg(rees?)?[_ ]?" + way)); };
    if (towards("(e(ast)?|w(est)?)") || standard == "longitude") return Axis::longitude;
    if (towards("n(orth)?") || standard == "latitude") return Axis::latitude;

    const bool angle = degrees || startsWith(units, "rad") || units.empty();
    if (angle && (axis == "x" || (axis.empty() && (name == "lon" || name == "longitude"))))
        return Axis::longitude;
    if (angle && (axis == "y" || (axis.empty() && (name == "lat" || name == "latitude"))))
        return Axis::latitude;

    const bool dated = units.find(" since ") != std::string::npos;
    return dated || standard == "time" || axis == "t" || name == "time" ? Axis::time : Axis::other;
}

//- Coordinates stored as floats are even only to 7 digits
void evenOut(std::vector<double>& angles, double step)
{
    double offset = 0;
    for (std::size_t i = 0; i < angles.size(); ++i)
        offset += (angles[i] - double(i) * step) / double(angles.size());
    for (std::size_t i = 0; i < angles.size(); ++i)
    {
        if (std::abs(angles[i] - offset - double(i) * step) > 2e-3 * step) return;
    }
    for (std::size_t i = 0; i < angles.size(); ++i)
        angles[i] = offset + double(i) * step;
}

} // namespace

Axis::Axis(const InputFile& file, int dimension)
    : name(file.dimensionName(dimension)), length(file.length(dimension))
{
    for (int candidate = 0; candidate < file.nVariables(); ++candidate)
    {
        if (file.dimensions(candidate) != std::vector{dimension}) continue;
        const bool namesake = file.name(candidate) == name;
        const Kind found = kindOf(file, candidate);
        if (kind == other ? found == other && !namesake : !namesake || found == other) continue;
        variable = candidate;
        kind = found;
    }
    values.resize(length);
    std::iota(values.begin(), values.end(), 0);
    if (variable >= 0 && file.holdsNumbers(variable)) values = file.values(variable);
    if (length > 0
        && std::all_of(values.begin(), values.end(), [](double v) { return std::isfinite(v); }))
        return;
    throw Error("Dimension " + name + " of " + file.path()
                + " is empty, or some of its coordinates are missing.");
}

SortedAxis::SortedAxis(const InputFile& file, const Axis& axis)
{
    const bool periodic = axis.kind == Axis::longitude;
    const std::string units = lowerCase(file.text(axis.variable, "units"));
    const bool westward = std::regex_match(units, std::regex("deg(rees?)?[_ ]?w(est)?"));
    const double scale = (westward ? -1 : 1) * (startsWith(units, "rad") ? 1 : pi / 180);
    const double origin = scale * axis.values.front();
    const double tolerance = 0.05 * pi / double(axis.length);
    const auto angleAt = [&](std::size_t i)
    {
        const double angle = scale * axis.values[i];
        return periodic ? angle - 2 * pi * std::floor((angle - origin + tolerance) / (2 * pi))
                        : angle;
    };
    positions.resize(axis.length);
    std::iota(positions.begin(), positions.end(), 0);
    std::stable_sort(positions.begin(), positions.end(),
                     [&](auto a, auto b) { return angleAt(a) < angleAt(b); });
    positions.erase(std::unique(positions.begin(), positions.end(),
                                [&](auto a, auto b)
                                { return angleAt(b) - angleAt(a) < tolerance; }),
                    positions.end());
    for (const std::size_t i : positions)
        angles.push_back(angleAt(i));

    std::vector<double> gaps(angles.size());
    std::adjacent_difference(angles.begin(), angles.end(), gaps.begin());
    gaps[0] = periodic ? angles.front() + 2 * pi - angles.back() : 0;
    bool global = angles.size() >= 4;
    for (std::size_t i = 0; global && periodic && i < gaps.size(); ++i)
    {
        global = gaps[i] < 1.9
                               * std::max(gaps[(i + 1) % gaps.size()],
                                          gaps[(i + gaps.size() - 1) % gaps.size()]);
    }
    if (global && !periodic)
    {
        const auto reaches = [](double toPole, double step)
        { return toPole > -1e-5 && toPole < 1.6 * step; };
        global = reaches(angles.front() + pi / 2, gaps[1])
                 && reaches(pi / 2 - angles.back(), gaps.back());
    }

    // Some grids are several times finer in the tropics, but a hole is far wider still.
    std::vector<double> sorted = gaps;
    std::sort(sorted.begin(), sorted.end());
    global = global && sorted.back() < 8 * sorted[sorted.size() / 2];
    if (!global)
    {
        const auto [low, high] = std::minmax_element(axis.values.begin(), axis.values.end());
        throw Error(text("The grid of ", file.path(), " is regional, or too coarse: its ",
                         axis.name, " has ", angles.size(), " values from ", *low, " to ", *high,
                         ". Give a global longitude-latitude grid."));
    }
    if (periodic) evenOut(angles, 2 * pi / double(angles.size()));
    for (double& angle : angles)
        angle = periodic ? angle : std::clamp(angle, -pi / 2, pi / 2);

    const int bounds = file.find(file.text(axis.variable, "bounds"));
    const std::vector<double> limits = bounds < 0 ? std::vector<double>() : file.values(bounds);
    if (limits.size() != 2 * axis.length) return;
    for (std::size_t k = 0; k < positions.size(); ++k)
    {
        const std::size_t i = positions[k];
        const auto from = [&](double limit)
        { return std::remainder(scale * (limit - axis.values[i]), 2 * pi); };
        const double edge = angles[k] + std::min(from(limits[2 * i]), from(limits[2 * i + 1]));
        if (!std::isfinite(edge) || (k > 0 && (edge < angles[k - 1] || edge > angles[k])))
        {
            edges.clear();
            return;
        }
        edges.push_back(periodic || k > 0 ? edge : -pi / 2);
    }
    edges.push_back(periodic ? edges.front() + 2 * pi : pi / 2);
}

} // namespace sphereNetCDF
