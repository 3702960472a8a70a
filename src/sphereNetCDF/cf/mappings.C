// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/mappings.H"

#include "numerics/core/Error.H"
#include "sphereFoam/program/libraries.H"
#include "sphereFoam/rasters/Reader.H"
#include "sphereNetCDF/cf/Encoding.H"
#include "sphereNetCDF/cf/projections.H"
#include "sphereNetCDF/cf/units.H"

#include <iomanip>

namespace sphereNetCDF
{

namespace
{

using Foam::sphere::Unprojection;
using sphereNumerics::Error;
using sphereNumerics::pi;
using sphereNumerics::text;

Unprojection rotationOf(const InputFile& file, int mapping)
{
    const auto angle = [&](const char* name, bool needed)
    {
        const std::vector<double> given = file.numbers(mapping, name);
        if (given.empty() && needed)
            throw Error("its grid_mapping " + file.name(mapping) + " lacks " + name);
        return given.empty() ? 0 : given[0] * pi / 180;
    };
    const double lon = angle("grid_north_pole_longitude", true);
    const double lat = angle("grid_north_pole_latitude", true);
    const double turn = angle("north_pole_grid_longitude", false);

    // The grid's first meridian runs through the true north pole.
    const sphereNumerics::Vec3 up = sphereNumerics::fromAngles(lon, lat);
    const sphereNumerics::Vec3 first{-std::sin(lat) * std::cos(lon), -std::sin(lat) * std::sin(lon),
                                     std::cos(lat)};
    return [=](double x, double y)
    {
        const sphereNumerics::Vec3 p =
            sphereNumerics::fromAngles(x * pi / 180 - turn, y * pi / 180);
        return p.x * first + p.y * cross(up, first) + p.z * up;
    };
}

//- As PROJ spells it. False eastings and northings are in the units of x, which are so many metres.
std::string systemOf(const InputFile& file, int mapping, double metres)
{
    static const std::map<std::string, std::string> projections{
        {"albers_conical_equal_area", "aea"},
        {"azimuthal_equidistant", "aeqd"},
        {"lambert_azimuthal_equal_area", "laea"},
        {"lambert_conformal_conic", "lcc"},
        {"lambert_cylindrical_equal_area", "cea"},
        {"mercator", "merc"},
        {"orthographic", "ortho"},
        {"polar_stereographic", "stere"},
        {"sinusoidal", "sinu"},
        {"stereographic", "stere"},
        {"transverse_mercator", "tmerc"}};
    static const std::vector<std::pair<const char*, const char*>> parameters{
        {"latitude_of_projection_origin", "lat_0"},
        {"straight_vertical_longitude_from_pole", "lon_0"},
        {"longitude_of_central_meridian", "lon_0"},
        {"longitude_of_projection_origin", "lon_0"},
        {"scale_factor_at_central_meridian", "k_0"},
        {"scale_factor_at_projection_origin", "k_0"},
        {"false_easting", "x_0"},
        {"false_northing", "y_0"},
        {"earth_radius", "R"},
        {"semi_major_axis", "a"},
        {"semi_minor_axis", "b"},
        {"inverse_flattening", "rf"}};

    const std::string name = file.text(mapping, "grid_mapping_name");
    if (projections.count(name) == 0)
        throw Error("its grid_mapping " + file.name(mapping)
                    + " is of no kind that is known, and has no crs_wkt");
    std::map<std::string, double> values;
    for (const auto& [attribute, key] : parameters)
    {
        for (const double value : file.numbers(mapping, attribute))
            values.emplace(key, key[1] == '_' && key[0] != 'k' ? metres * value : value);
    }
    if (values.count("lon_0") == 0)
        throw Error("its grid_mapping " + file.name(mapping) + " lacks its central longitude");
    const std::string& kind = projections.at(name);
    const std::vector<double> parallels = file.numbers(mapping, "standard_parallel");
    if (!parallels.empty() && (kind == "lcc" || kind == "aea"))
        values.insert({{"lat_1", parallels.front()}, {"lat_2", parallels.back()}});
    else if (!parallels.empty())
        values["lat_ts"] = parallels[0];
    if (values.count("rf") > 0 && (values["rf"] == 0 || values.count("b") > 0)) values.erase("rf");

    std::string system = "+type=crs +proj=" + kind
                         + (values.count("R") + values.count("a") == 0 ? " +ellps=WGS84" : "");
    for (const auto& [key, value] : values)
        system += text(std::setprecision(17), " +", key, '=', value);
    return system;
}

} // namespace

sphereNumerics::CurvedGrid::Points mappedPoints(const InputFile& file, int variable, int x, int y)
{
    if (x < 0 || y < 0) return nullptr;
    int mapping = -1;
    const std::vector<std::string> named = mappingsOf(file, variable, {file.name(x), file.name(y)});
    for (int other = 0; other < file.nVariables(); ++other)
    {
        if (!named.empty() && file.name(other) != named[0]) continue;
        if (projectionOf(file, other).empty()) continue;
        if (std::exchange(mapping, other) >= 0)
            throw Error("the file has several grid mappings, and its grid_mapping names none");
    }
    if (mapping < 0) return nullptr;

    Unprojection unproject;
    std::array<double, 2> scales{1, 1};
    if (file.text(mapping, "grid_mapping_name") == "rotated_latitude_longitude")
        unproject = rotationOf(file, mapping);
    else
    {
        const std::array metres{convert(1, file.text(x, "units"), "m"),
                                convert(1, file.text(y, "units"), "m")};
        const std::string units = file.text(x, "units");
        if (!units.empty() && !(metres[0] && metres[1]))
            throw Error("its grid_mapping is projected, but " + file.name(x) + " is in " + units);
        scales = {metres[0].value_or(1), metres[1].value_or(1)};
        std::string system;
        for (const char* attribute :
             {"crs_wkt", "spatial_ref", "proj4", "proj4_params", "proj4text", "proj4string"})
            system = system.empty() ? file.text(mapping, attribute) : system;
        if (system.empty()) system = systemOf(file, mapping, scales[0]);
        Foam::sphere::loadLibrary(Foam::sphere::Library::geo, "its projection");
        unproject = Foam::sphere::newUnprojection(system, !units.empty());
    }
    return [=, xs = readCoordinate(file, x),
            ys = readCoordinate(file, y)](int row, const std::vector<int>& columns)
    {
        std::vector<sphereNumerics::Vec3> points;
        points.reserve(columns.size());
        for (const int column : columns)
            points.push_back(unproject(scales[0] * xs[column], scales[1] * ys[row]));
        return points;
    };
}

} // namespace sphereNetCDF
