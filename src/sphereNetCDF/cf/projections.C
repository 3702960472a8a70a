// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/projections.H"
#include "numerics/core/Error.H"
#include "numerics/mesh/Vec3.H"
#include "sphereNetCDF/cf/Encoding.H"
#include "sphereNetCDF/cf/formats.H"

#include <algorithm>
#include <iomanip>

namespace sphereNetCDF
{
namespace
{

using sphereNumerics::pi;

//- The mappings that grid_mapping gives some coordinates: "crs", or "crs: x y other: lat lon"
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

//- What it is, if it is not plain longitude and latitude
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

//- Operators of cdo that turn components u and v from a grid's axes to east and north; empty if
//  the mapping is of no kind that we know
std::string turningFor(const InputFile& file, int mapping)
{
    const std::string kind = projectionOf(file, mapping);
    if (kind == "rotated_latitude_longitude") return "-rotuvb,u,v";

    // On a conformal cone, meridians converge by its constant times their difference in longitude.
    const bool polar = kind == "polar_stereographic";
    std::vector<double> meridian = file.numbers(mapping, "straight_vertical_longitude_from_pole");
    if (!polar) meridian = file.numbers(mapping, "longitude_of_central_meridian");
    const std::vector<double> parallels =
        file.numbers(mapping, polar ? "latitude_of_projection_origin" : "standard_parallel");
    if ((!polar && kind != "lambert_conformal_conic") || meridian.empty() || parallels.empty())
        return "";
    const double a = parallels.front() * pi / 180;
    const double b = parallels.back() * pi / 180;
    const double cone = a == b
                            ? std::sin(a)
                            : std::log(std::cos(a) / std::cos(b))
                                  / std::log(std::tan(pi / 4 + b / 2) / std::tan(pi / 4 + a / 2));
    return sphereNumerics::text(std::setprecision(8), "-expr,'_a=", 2 * cone,
                                "*atan(tan(rad(clon(u)-(", meridian[0],
                                "))/2));"
                                "_u=u;_v=v;u=_u*cos(_a)+_v*sin(_a);v=_v*cos(_a)-_u*sin(_a)'"
                                " -setgridtype,curvilinear");
}

} // namespace

std::string howToRemap(const InputFile& file, int variable, bool ofVector)
{
    const bool reduced = file.text(variable, "CDI_grid_type") == "gaussian_reduced";
    const auto remap = [&](const std::string& operators)
    {
        return commandFor(std::string("cdo -f nc4 remapcon,global_0.25 ")
                              + (reduced ? "-setgridtype,regular " : "") + operators,
                          " FILE OUT.nc", file.path());
    };
    std::string turning;
    bool projected = false;
    for (const std::string& name : mappingsOf(file, variable, {}))
    {
        const int mapping = file.find(name);
        if (mapping < 0) continue;
        if (turning.empty()) turning = turningFor(file, mapping);
        projected = projected || file.text(mapping, "spatial_ref").rfind("PROJC", 0) == 0;
    }

    // cdo lacks most of the projections that GDAL writes.
    if (projected && !ofVector)
        return "remap it to a longitude-latitude grid, where it is called Band1: "
               + commandFor(std::string(warpCommand) + " NETCDF:", "FILE:", file.path())
               + shellWord(file.name(variable)) + commandFor("", " OUT.nc", file.path());
    const std::string how =
        "remap it to a longitude-latitude grid, with a step in degrees like its own for 0.25, and "
        "with remapbil if the file has no corners of cells: ";
    if (!ofVector) return how + remap(shellWord("-selname," + file.name(variable)));
    return how + remap("-selname,U,V")
           + "\nPut the names of the two components for U and V. That is right only if they point "
             "east and north. Many lie along the grid, whatever their names say, as in a GRIB file "
             "whose uvRelativeToGrid is 1. "
           + (turning.empty() ? "Turn those first, by the model's own angles."
                              : "Turn those too, into u and v, by: "
                                    + remap(turning + " -chname,U,u,V,v -selname,U,V"));
}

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
        doubts.push_back("The grid of " + file.path()
                         + " may be curvilinear, as an ocean model's often is: " + hint
                         + ". It is read by " + lon.name + " and " + lat.name
                         + "; if those are not true, remap it.");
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
