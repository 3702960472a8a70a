// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/projections.H"
#include "numerics/core/Error.H"
#include "numerics/mesh/Vec3.H"
#include "sphereNetCDF/cf/Encoding.H"

#include <algorithm>
#include <iomanip>

namespace sphereNetCDF
{
using sphereNumerics::pi;

std::vector<std::string> mappingsOf(const InputFile& file, int variable,
                                    const std::vector<std::string>& coordinates)
{
    std::vector<std::string> found;
    std::string current;
    for (const std::string& word : file.words(variable, "grid_mapping"))
    {
        if (word.back() == ':')
            current = word.substr(0, word.size() - 1);
        else if (current.empty())
            found.push_back(word);
        else if (coordinates.empty()
                 || std::count(coordinates.begin(), coordinates.end(), word) > 0)
            found.push_back(current);
    }
    return found;
}

std::string projectionOf(const InputFile& file, int mapping)
{
    std::string name = file.text(mapping, "grid_mapping_name");
    if (!name.empty() && name != "latitude_longitude") return name;
    for (const char* pole : {"grid_north_pole_latitude", "grid_south_pole_latitude"})
    {
        if (!file.numbers(mapping, pole).empty()) return "rotated";
    }
    const std::string wkt = file.text(mapping, "crs_wkt") + file.text(mapping, "spatial_ref");
    const std::string proj = wkt + file.text(mapping, "proj4") + file.text(mapping, "proj4_params")
                             + file.text(mapping, "proj4text") + file.text(mapping, "proj4string");
    if (wkt.find("DERIVINGCONVERSION") != std::string::npos
        || proj.find("ob_tran") != std::string::npos)
        return "rotated";
    return wkt.rfind("PROJC", 0) == 0 ? "projected" : "";
}

namespace
{

//- Whether a longitude or latitude of both axes only repeats one of them, on a sample of its rows
bool repeats(const InputFile& file, int variable, const Axis& axis)
{
    const std::vector<int> dimensions = file.dimensions(variable);
    const std::size_t last = dimensions.size() - 1;
    const std::size_t nRows = file.length(dimensions[last - 1]);
    const Encoding encoding = Encoding::ofData(file, variable);
    const double scale = radiansPerUnit(file, variable);
    const double axisScale = radiansPerUnit(file, axis.variable);
    const double step = std::abs(axisScale * (axis.coordinates.back() - axis.coordinates.front()))
                        / double(axis.length);
    std::vector<std::size_t> start(last + 1, 0);
    std::vector<std::size_t> count(last + 1, 1);
    count[last] = file.length(dimensions[last]);
    constexpr std::size_t nSamples = 32;
    for (std::size_t sample = 0; sample <= nSamples; ++sample)
    {
        const std::size_t j = start[last - 1] = sample * (nRows - 1) / nSamples;
        const std::vector<double> row = encoding.decode(file.stored(variable, start, count));
        for (std::size_t i = 0; i < row.size(); ++i)
        {
            const double own = axis.coordinates[dimensions[last] == axis.dimension ? i : j];
            if (std::abs(std::remainder(scale * row[i] - axisScale * own, 2 * pi))
                > 0.1 * step + 1e-6)
                return false;
        }
    }
    return true;
}

} // namespace

std::string signOfProjection(const InputFile& file, int variable, const Axis& lon, const Axis& lat,
                             std::vector<std::string>& doubts)
{
    const auto mappings =
        mappingsOf(file, variable, {file.name(lon.variable), file.name(lat.variable)});
    for (const std::string& name : mappings)
    {
        const int mapping = file.find(name);
        const bool saysRotated = lowerCase(name).find("rotated") != std::string::npos;
        const std::string kind =
            mapping >= 0 ? projectionOf(file, mapping) : (saysRotated ? "rotated" : "");
        if (!kind.empty()) return "its grid_mapping " + name + " is " + kind;
    }

    // CF keeps degrees_east for true longitudes. Short of those, any mapping in the file counts.
    const std::string units = lowerCase(file.text(lon.variable, "units"));
    const bool surelyTrue =
        (units.rfind("deg", 0) == 0 && units != "deg" && units != "degree" && units != "degrees")
        || file.text(lon.variable, "standard_name") == "longitude";
    const std::vector<std::string> named = file.words(variable, "coordinates");
    const auto doubt = [&](const std::string& hint)
    {
        doubts.push_back(
            "The grid of " + file.path() + " may be curvilinear, as an ocean model's often is: "
            + hint + ". It is read by " + lon.name + " and " + lat.name
            + "; if those are not true, name the true ones in its attribute coordinates.");
    };
    for (const std::string& name : named)
    {
        const bool ofAxis = name == lat.name || name == "lat" || name == "latitude";
        if (!ofAxis && file.find(name) < 0 && lowerCase(name).find("lat") != std::string::npos)
            doubt("it lacks the coordinate " + name + " that it names");
    }
    for (int other = 0; other < file.nVariables(); ++other)
    {
        const std::string name = file.name(other);
        if (!surelyTrue && mappings.empty() && !projectionOf(file, other).empty())
            return "the file's grid mapping " + name + " is " + projectionOf(file, other);

        const std::vector<int> dimensions = file.dimensions(other);
        const std::vector<int> both{lon.dimension, lat.dimension};
        const bool ofBoth = dimensions.size() >= 2
                            && std::is_permutation(both.begin(), both.end(), dimensions.end() - 2);
        const bool belongs = std::count(named.begin(), named.end(), name) > 0 || !surelyTrue;
        if (!ofBoth || other == variable || !file.holdsNumbers(other)) continue;
        const Role role = roleOf(file, other);
        if ((role == Role::longitude && !repeats(file, other, lon))
            || (role == Role::latitude && !repeats(file, other, lat)))
        {
            if (belongs) return "its true coordinate " + name + " varies along both axes";
            doubt(name + " varies along both axes");
        }
    }
    return "";
}

double primeMeridian(const InputFile& file, int variable)
{
    for (const std::string& name : mappingsOf(file, variable, {}))
    {
        if (file.find(name) < 0) continue;
        for (const double degrees : file.numbers(file.find(name), "longitude_of_prime_meridian"))
            return degrees * pi / 180;
    }
    return 0;
}

} // namespace sphereNetCDF
