// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/rasters/xyzRows.H"
#include "sphereFoam/rasters/formats.H"
#include "numerics/core/Error.H"
#include "sphereFoam/input/TextFile.H"

#include <array>
#include <regex>

namespace Foam::sphere
{
namespace
{

using sphereNumerics::Error;
using sphereNumerics::text;
using Words = std::vector<std::string_view>;
using Row = std::array<double, 3>;

//- Coordinates that are closer than this, in degrees, are the same
constexpr double sameDegrees = 1e-8;

//- Where a row has its longitude, its latitude and its value
struct Columns
{
    std::array<std::size_t, 3> places{0, 1, 2};
    std::size_t count = 3;
    std::string heading;

    //- From a line above the rows, if that names a longitude and a latitude
    void readHeadings(std::string_view line)
    {
        static const std::regex units(R"(^[\s#%]+|\([^)]*\)|\[[^\]]*\])");
        static const std::array<std::regex, 3> kinds{
            std::regex("x|(x_|lon|lng|east).*"), std::regex("y|(y_|lat|north).*"),
            std::regex("z|(z_|alt|height|elev|depth|topo|bath|value).*")};
        const std::string bare = std::regex_replace(inLowerCase(line.substr(0, 500)), units, " ");
        Words words;
        splitWords(bare, false, words);
        std::array<std::size_t, 3> found{};
        for (std::size_t k = 0; k < 3; ++k)
        {
            const auto fits = [&](std::string_view word)
            { return std::regex_match(word.begin(), word.end(), kinds[k]); };
            found[k] = std::find_if(words.begin(), words.end(), fits) - words.begin();
        }
        if (std::max(found[0], found[1]) == words.size()) return;
        if (words.size() == 3) found[2] = 3 - found[0] - found[1];
        if (found[2] == words.size()) return;
        *this = {found, words.size(), std::string(words[found[2]])};
    }

    //- Fit the first row. A sentence that names the columns gives only their order.
    void fit(std::size_t width)
    {
        if (width != 3 || count == 3) return;
        const auto given = places;
        for (std::size_t k = 0; k < 3; ++k)
            places[k] = std::count_if(given.begin(), given.end(),
                                      [&](std::size_t other) { return other < given[k]; });
        count = 3;
    }
};

//- A title may hold a number, such as a year
bool isHeading(const Words& words)
{
    return words.empty()
           || (!parseValue(words[0]) && std::count_if(words.begin(), words.end(), parseValue) < 2);
}

std::vector<Row> readRows(const std::string& path, Columns& columns)
{
    TextFile file(path);
    std::vector<Row> rows;
    Words words;
    while (const auto line = file.readLine())
    {
        splitWords(*line, true, words);
        if (rows.empty() && isHeading(words))
        {
            columns.readHeadings(*line);
            continue;
        }
        if (words.empty()) continue;
        if (line->back() == ',' || line->back() == ';')
            words.resize(std::max(words.size(), columns.count), "nan");
        if (rows.empty()) columns.fit(words.size());
        if (words.size() != columns.count)
        {
            file.fail(text("A row of longitude, latitude and value needs ", columns.count,
                           " columns here, not ", words.size(),
                           ". Head the columns, as in lon lat z; or start the line with # if it is "
                           "no row. Convert a grid of another layout by: gdal_translate -of "
                           "AAIGrid FILE grid.asc"));
        }
        Row& row = rows.emplace_back();
        for (std::size_t k = 0; k < 3; ++k)
        {
            const std::string_view word = words[columns.places[k]];
            const auto value = parseValue(word);
            if (!value || (k < 2 && std::isnan(*value)))
                file.fail(text('\'', word.substr(0, 40), "' is no number. Correct it."));
            row[k] = *value;
        }
        if (std::abs(row[0]) <= 720 && std::abs(row[1]) <= 90.001) continue;
        file.fail(text(row[0], " and ", row[1],
                       " are no longitude and latitude in degrees. If the latitude comes first, "
                       "add a first line: lat lon z. Convert a projected grid by: gdalwarp -s_srs "
                       "PROJECTION -t_srs EPSG:4326 -r bilinear -ot Float32 -dstnodata -99999 FILE "
                       "degrees.asc"));
    }
    if (rows.size() < 2)
        throw Error(path
                    + " is not a netCDF file, and has no grid's header or rows of longitude, "
                      "latitude and value. Check its name, or fetch it again.");
    return rows;
}

std::vector<double> distinct(const std::vector<Row>& rows, std::size_t k)
{
    std::vector<double> all;
    for (const Row& row : rows)
    {
        if (all.empty() || row[k] != all.back()) all.push_back(row[k]);
    }
    std::sort(all.begin(), all.end());
    all.erase(
        std::unique(all.begin(), all.end(), [](double a, double b) { return b - a < sameDegrees; }),
        all.end());
    return all;
}

//- A region that lies across the end of the longitudes' range is put in one piece
void joinAcrossDateLine(std::vector<Row>& rows)
{
    const std::vector<double> lons = distinct(rows, 0);
    const auto last = std::adjacent_find(lons.begin(), lons.end(),
                                         [](double a, double b) { return b - a > 180; });
    if (last == lons.end() || (lons.size() == 2 && lons[1] - lons[0] >= 360)) return;
    for (Row& row : rows)
        row[0] += row[0] < *last + sameDegrees ? 360 : 0;
}

//- Boxes reach halfway to their neighbours, but not across columns or rows that are left out
TextGrid::Axis boxesRound(const std::vector<double>& points, bool complete, double otherStep)
{
    const std::size_t n = points.size();
    if (n == 1) return {points, {points[0] - otherStep / 2, points[0] + otherStep / 2}};
    std::vector<double> gaps(n - 1);
    std::transform(points.begin() + 1, points.end(), points.begin(), gaps.begin(), std::minus());
    std::vector<double> sorted = gaps;
    std::sort(sorted.begin(), sorted.end());
    const double usual = sorted[(n - 2) / 2];

    // A complete grid may be stretched.
    std::vector<bool> holes;
    for (std::size_t i = 0; i + 1 < n; ++i)
    {
        const double beside = std::max(i > 0 ? gaps[i - 1] : 0, i + 2 < n ? gaps[i + 1] : 0);
        holes.push_back(gaps[i] > 1.75 * std::max(usual, complete ? beside : 0));
    }
    const auto reach = [&](std::size_t gap, std::size_t other)
    {
        if (gap < n - 1 && !holes[gap]) return gaps[gap] / 2;
        return (other < n - 1 && !holes[other] ? gaps[other] : usual) / 2;
    };
    TextGrid::Axis axis{{}, {points[0] - reach(n, 0)}};
    for (std::size_t i = 0; i < n; ++i)
    {
        axis.points.push_back(points[i]);
        axis.edges.push_back(points[i] + reach(i, i > 0 ? i - 1 : n));
        if (i + 1 == n || !holes[i]) continue;
        axis.edges.push_back(std::max(axis.edges.back(), points[i + 1] - reach(i, i + 1)));
        axis.points.push_back((axis.edges.back() + axis.edges.rbegin()[1]) / 2);
    }
    return axis;
}

} // namespace

TextGrid readXyzRows(const std::string& path)
{
    Columns columns;
    std::vector<Row> rows = readRows(path, columns);
    joinAcrossDateLine(rows);
    const std::vector<double> lons = distinct(rows, 0);
    const std::vector<double> lats = distinct(rows, 1);
    const double nPoints = double(lons.size()) * double(lats.size());
    const auto nRows = double(rows.size());
    const bool complete = nRows >= nPoints;
    if (nPoints < 2 || nPoints > 100 * nRows
        || (!complete && nRows < 1.5 * double(std::max(lons.size(), lats.size()))))
    {
        throw Error(
            text("The ", rows.size(), " points of ", path, " lie on ", lons.size(),
                 " meridians and ", lats.size(),
                 " parallels, and so form no longitude-latitude grid. Interpolate "
                 "scattered points to one first, with your own box and step: ",
                 commandFor("gmt triangulate", " FILE -fg -R10/12/40/41 -I0.01 -GOUT.nc", path)));
    }

    TextGrid grid;
    grid.heading = columns.heading;
    grid.lons = boxesRound(lons, complete, lats.size() > 1 ? lats[1] - lats[0] : 0);
    grid.lats = boxesRound(lats, complete, lons.size() > 1 ? lons[1] - lons[0] : 0);
    grid.values.assign(grid.lons.points.size() * grid.lats.points.size(), std::nan(""));
    const auto place = [](const std::vector<double>& points, double x) -> std::size_t
    { return std::upper_bound(points.begin(), points.end(), x) - points.begin() - 1; };
    for (const auto& [lon, lat, value] : rows)
    {
        const std::size_t fromNorth = grid.lats.points.size() - 1 - place(grid.lats.points, lat);
        double& kept =
            grid.values[fromNorth * grid.lons.points.size() + place(grid.lons.points, lon)];
        if (kept < value || kept > value)
        {
            throw Error(text(path, " has both ", kept, " and ", value, " at longitude ", lon,
                             ", latitude ", lat,
                             ". Remove one; or give each grid a file, and make those layers."));
        }
        if (std::isnan(kept)) kept = value;
    }
    return grid;
}

} // namespace Foam::sphere
