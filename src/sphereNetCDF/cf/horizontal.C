// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/horizontal.H"

#include "numerics/core/Error.H"
#include "sphereFoam/rasters/formats.H"
#include "sphereNetCDF/cf/Encoding.H"
#include "sphereNetCDF/cf/mappings.H"
#include "sphereNetCDF/cf/projections.H"

#include <algorithm>
#include <regex>

namespace sphereNetCDF
{

namespace
{

using Foam::sphere::Reader;
using sphereNumerics::CurvedGrid;
using sphereNumerics::Error;
using sphereNumerics::Vec3;

//- Whether nothing but its name says that an axis is an angle
bool bare(const InputFile& file, const Axis& axis)
{
    const std::string said = file.text(axis.variable, "standard_name") + file.name(axis.variable)
                             + file.text(axis.variable, "long_name");
    return file.text(axis.variable, "units").empty()
           && lowerCase(said).find(axis.role == Role::longitude ? "lon" : "lat")
                  == std::string::npos;
}

//- 0, 1, 2 or 1, 2, 3 and so on
bool countsCells(const Axis& axis)
{
    const std::vector<double>& c = axis.coordinates;
    return (c.front() == 0 || c.front() == 1) && c.back() - c.front() == double(c.size()) - 1;
}

Foam::sphere::FileAxis plainAxis(const InputFile& file, const Axis& axis, double origin)
{
    Foam::sphere::FileAxis result{axis.name, axis.coordinates, radiansPerUnit(file, axis.variable),
                                  origin};

    // Ferret gives each edge once.
    int bounds = file.find(file.text(axis.variable, "bounds"));
    if (bounds < 0) bounds = file.find(file.text(axis.variable, "edges"));
    if (bounds < 0) return result;

    const std::vector<double> limits = readCoordinate(file, bounds);
    const std::size_t n = axis.length;
    const std::vector<int> dimensions = file.dimensions(bounds);
    const bool once = dimensions.size() == 1 && limits.size() == n + 1;
    // Joining files may have given the same bounds to every record.
    const bool pairs = (dimensions.size() == 2 && limits.size() == 2 * n)
                       || (dimensions.size() > 2 && dimensions.rbegin()[1] == axis.dimension
                           && file.length(dimensions.back()) == 2 && !limits.empty());
    result.faultOfBounds =
        "The bounds " + file.name(bounds) + " of " + file.path()
        + " are missing in places, overlap, leave out their coordinates, or have the wrong shape";
    if (!once && !pairs) return result;

    const bool transposed = pairs && dimensions.back() == axis.dimension;
    for (std::size_t i = 0; i < n; ++i)
    {
        const std::size_t first = once || transposed ? i : 2 * i;
        result.bounds.push_back({limits[first], limits[first + (transposed ? n : 1)]});
    }
    return result;
}

//- The variable that has a dimension's own coordinates; -1 if there is none
int coordinateOf(const InputFile& file, const Axis& axis)
{
    const int own = file.find(axis.name);
    return own >= 0 && file.dimensions(own) == std::vector{axis.dimension} && file.holdsNumbers(own)
               ? own
               : axis.variable;
}

//- Of two axes, that of y first
bool isTransposed(const InputFile& file, const Axis& first, const Axis& second)
{
    const auto says = [&](const Axis& axis, const std::string& letter, const std::string& angle)
    {
        const int own = coordinateOf(file, axis);
        const std::string name = lowerCase(axis.name);
        const std::string standard = own < 0 ? "" : file.text(own, "standard_name");
        return name == letter || name == 'r' + angle.substr(0, 3)
               || (own >= 0 && lowerCase(file.text(own, "axis")) == letter)
               || standard == "projection_" + letter + "_coordinate" || standard == "grid_" + angle;
    };
    return says(first, "x", "longitude") || says(second, "y", "latitude");
}

//- The longitudes and the latitudes of each point: those that the variable names, or else the only ones that fit it
std::optional<std::array<int, 2>> findTrueCoordinates(const InputFile& file, int variable,
                                                      std::string& reason)
{
    const std::vector<int> own = file.dimensions(variable);
    const std::vector<std::string> named = file.words(variable, "coordinates");
    std::array<int, 2> result{};
    for (const int k : {0, 1})
    {
        std::vector<int> fitting;
        std::vector<int> chosen;
        for (int other = 0; other < file.nVariables(); ++other)
        {
            const std::vector<int> dimensions = file.dimensions(other);
            if (dimensions.size() < 2 || !file.holdsNumbers(other)
                || !std::all_of(dimensions.begin(), dimensions.end(),
                                [&](int d) { return std::count(own.begin(), own.end(), d) > 0; })
                || roleOf(file, other) != (k == 0 ? Role::longitude : Role::latitude))
                continue;
            (std::count(named.begin(), named.end(), file.name(other)) > 0 ? chosen : fitting)
                .push_back(other);
        }
        if (chosen.empty()) chosen = fitting;
        if (chosen.size() > 1)
            reason = "both " + file.name(chosen[0]) + " and " + file.name(chosen[1])
                     + " could be its coordinates";
        if (chosen.size() != 1) return std::nullopt;
        result[k] = chosen[0];
    }
    return file.dimensions(result[0]) == file.dimensions(result[1]) ? std::optional(result)
                                                                    : std::nullopt;
}

CurvedGrid::Points storedPoints(const InputFile& file, std::array<int, 2> coordinates,
                                const Axis& x, const Axis& y)
{
    return [&file, coordinates, along = x.dimension,
            across = y.dimension](int row, const std::vector<int>& columns)
    {
        std::array<std::vector<double>, 2> angles;
        for (const int k : {0, 1})
        {
            std::vector<std::size_t> start;
            std::vector<std::size_t> last;
            std::vector<std::size_t> count;
            for (const int dimension : file.dimensions(coordinates[k]))
            {
                start.push_back(dimension == across ? row : 0);
                last.push_back(dimension == across || dimension == along
                                   ? start.back()
                                   : file.length(dimension) - 1);
                count.push_back(dimension == along ? file.length(along) : 1);
            }
            angles[k] = Encoding::ofData(file, coordinates[k])
                            .decode(file.stored(coordinates[k], start, count));
            if (last == start || row > 0) continue;
            const std::vector<double> later = Encoding::ofData(file, coordinates[k])
                                                  .decode(file.stored(coordinates[k], last, count));
            if (!std::equal(later.begin(), later.end(), angles[k].begin(),
                            [](double a, double b) { return !(std::abs(a - b) > 1e-4); }))
                throw Error("its coordinate " + file.name(coordinates[k])
                            + " changes from record to record, as a moving nest's does, so each "
                              "record needs a file of its own");
        }
        const std::array scales{radiansPerUnit(file, coordinates[0]),
                                radiansPerUnit(file, coordinates[1])};
        std::vector<Vec3> points;
        for (const int column : columns)
        {
            const double lon = scales[0] * angles[0][column];
            const double lat = scales[1] * angles[1][column];
            points.push_back(std::abs(lat) < 1.5708 && std::abs(lon) < 20
                                 ? sphereNumerics::fromAngles(lon, lat)
                                 : Vec3{NAN, NAN, NAN});
        }
        return points;
    };
}

Reader::Bearing bearingOf(const InputFile& file, int variable)
{
    static const std::regex alongGrid(
        R"((^|_)[xy]_(wind|velocity|sea_water|stress)|^grid_(east|north)ward|grid[- ](x|y|rel)|\b[xy]-wind|along the (model )?grid)");
    static const std::regex trueAxes("eastward|northward|zonal|meridional");
    const std::string standard = file.text(variable, "standard_name");
    const std::string title =
        lowerCase(file.text(variable, "long_name") + ' ' + file.text(variable, "description"));

    // cfgrib passes GRIB's flag on, beside a standard name that ignores it.
    for (const double flag : file.numbers(variable, "GRIB_uvRelativeToGrid"))
        return flag != 0 ? Reader::Bearing::alongGrid : Reader::Bearing::trueAxes;
    if (std::regex_search(standard, alongGrid)) return Reader::Bearing::alongGrid;
    if (std::regex_search(standard, trueAxes))
    {
        // cdo names a GRIB file's winds so, whichever way they point.
        return file.numbers(variable, "code").empty() && file.text(variable, "param").empty()
                   ? Reader::Bearing::trueAxes
                   : Reader::Bearing::unknown;
    }
    if (std::regex_search(title, alongGrid)) return Reader::Bearing::alongGrid;
    return std::regex_search(title, trueAxes) ? Reader::Bearing::seemsTrue
                                              : Reader::Bearing::unknown;
}

//- Nothing, and the reason, if the file does not say where its points are
std::optional<std::array<int, 2>> findCurved(const InputFile& file, int variable,
                                             const std::vector<Axis>& axes, Reader& reader,
                                             std::string& reason)
{
    const auto coordinates = findTrueCoordinates(file, variable, reason);
    std::vector<int> mapped;
    for (int i = 0; i < static_cast<int>(axes.size()); ++i)
    {
        const std::vector<int> dimensions =
            file.dimensions(coordinates ? (*coordinates)[0] : variable);
        if (axes[i].length > 1 && axes[i].role != Role::time
            && std::count(dimensions.begin(), dimensions.end(), axes[i].dimension) > 0)
            mapped.push_back(i);
    }
    if (mapped.size() < 2) return std::nullopt;
    std::array<int, 2> found{mapped.back(), mapped.rbegin()[1]};
    if (isTransposed(file, axes[found[1]], axes[found[0]])) std::swap(found[0], found[1]);
    const Axis& x = axes[found[0]];
    const Axis& y = axes[found[1]];
    const std::array<int, 2> size{static_cast<int>(x.length), static_cast<int>(y.length)};

    try
    {
        if (coordinates)
            reader.curved = std::make_shared<CurvedGrid>(size, CurvedGrid::roughNodes,
                                                         storedPoints(file, *coordinates, x, y));
        else if (const auto points =
                     mappedPoints(file, variable, coordinateOf(file, x), coordinateOf(file, y)))
            reader.curved = std::make_shared<CurvedGrid>(size, CurvedGrid::smoothNodes, points);
        else
            return std::nullopt;
    }
    catch (const Error& error)
    {
        reason = error.what();
        return std::nullopt;
    }
    for (const int k : {0, 1})
        reader.senses[k] = axes[found[k]].labels.back() < axes[found[k]].labels.front() ? -1 : 1;
    reader.bearing = bearingOf(file, variable);
    return found;
}

} // namespace

std::array<int, 2> findHorizontal(const InputFile& file, int variable, Reader& reader)
{
    std::vector<Axis> axes;
    std::string names;
    std::array<int, 2> found{-1, -1};
    for (const int dimension : file.dimensions(variable))
    {
        const Axis& axis = axes.emplace_back(file, dimension);
        if (axis.role == Role::longitude) found[0] = static_cast<int>(axes.size()) - 1;
        if (axis.role == Role::latitude) found[1] = static_cast<int>(axes.size()) - 1;
        names += ' ' + axis.name;
    }

    std::string reason = "its coordinates lack units such as degrees_east";
    if (found[0] >= 0 && found[1] >= 0)
    {
        const Axis& x = axes[found[0]];
        const Axis& y = axes[found[1]];
        const std::string sign = signOfProjection(file, variable, x, y, reader.doubts);
        const bool byGmt = !file.numbers(x.variable, "actual_range").empty();
        if (sign.empty() && (byGmt || !(bare(file, x) && countsCells(x) && countsCells(y))))
        {
            reader.axes = {plainAxis(file, x, primeMeridian(file, variable)),
                           plainAxis(file, y, 0)};
            if (bare(file, x))
                reader.doubtIfRegional =
                    "Coordinates " + x.name + " and " + y.name + " of " + file.path()
                    + " have no units. They are taken as degrees east and north.";
            return found;
        }
        if (!sign.empty()) reason = sign;
    }
    if (const auto curved = findCurved(file, variable, axes, reader, reason)) return *curved;

    const bool reduced = file.text(variable, "CDI_grid_type") == "gaussian_reduced";
    throw Error(
        "The dimensions of variable " + file.name(variable) + " of " + file.path() + " (" + names
        + " ) are not a plain longitude and latitude, and its points cannot be placed: " + reason
        + ".\nA curvilinear grid needs a longitude and a latitude for each point, which the "
          "attribute coordinates names. "
          "A rotated or projected one needs those, or a whole grid_mapping. Remap an unstructured "
          "one, with a step in degrees like its own for 0.25: "
        + Foam::sphere::commandFor(std::string("cdo -f nc4 remapcon,global_0.25")
                                       + (reduced ? " -setgridtype,regular" : ""),
                                   " FILE OUT.nc", file.path()));
}

} // namespace sphereNetCDF
