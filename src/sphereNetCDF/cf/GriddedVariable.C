// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/GriddedVariable.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereNetCDF/cf/projections.H"

#include <algorithm>
#include <numeric>

namespace sphereNetCDF
{

using namespace sphereNumerics;

namespace
{

using Positions = std::vector<std::ptrdiff_t>;

//- Into runs that lie together in the file, and within one of its tiles
std::vector<int> cutsOf(const Positions& positions, std::size_t tileSize)
{
    const auto tileOf = [&](std::ptrdiff_t p)
    { return p == GlobalAxis::beyond ? -1 : p / static_cast<std::ptrdiff_t>(tileSize); };
    std::vector<int> cuts{0};
    for (int i = 1; i < static_cast<int>(positions.size()); ++i)
    {
        if (tileOf(positions[i]) != tileOf(positions[i - 1]) || i - cuts.back() >= int(tileSize))
            cuts.push_back(i);
    }
    cuts.push_back(static_cast<int>(positions.size()));
    return cuts;
}

Positions part(const Positions& positions, const Span& span)
{
    return {positions.begin() + span.first, positions.begin() + span.end};
}

Positions counting(std::size_t first, std::size_t end)
{
    Positions result(end - first);
    std::iota(result.begin(), result.end(), first);
    return result;
}

//- The file's point in each box, which on an uneven grid or at a pole is not the box's middle
void moveToPoints(std::vector<double>& middles, const GlobalAxis& axis, std::size_t length)
{
    std::vector<double> points(length, std::nan(""));
    for (std::size_t i = 0; i < axis.points.positions.size(); ++i)
    {
        if (axis.points.positions[i] != GlobalAxis::beyond)
            points[axis.points.positions[i]] = axis.points.angles[i];
    }
    for (std::size_t k = 0; k < middles.size(); ++k)
    {
        const std::ptrdiff_t position = axis.boxes.positions[k];
        if (position != GlobalAxis::beyond && !std::isnan(points[position]))
            middles[k] += std::remainder(points[position] - middles[k], 2 * pi);
    }
}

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

//- Whether a value is in a row at a pole that the rows round it can replace
bool atPole(const RegionalGrid& grid, std::size_t i)
{
    return grid.periodic && grid.lats.size() > 3
           && std::abs(grid.lats[i / grid.lons.size()]) > pi / 2 - 1e-6;
}

bool allMissing(const std::vector<double>& values)
{
    return std::all_of(values.begin(), values.end(), [](double v) { return std::isnan(v); });
}

} // namespace

GriddedVariable::GriddedVariable(const Request& request)
    : request_(request), file_(request.file), variable_(findVariable()),
      lonAndLat_(findLonAndLat()),
      slices_(file_, variable_, request.select, request.allowRecords, request.useTimeBounds),
      encoding_(Encoding::ofData(file_, variable_)),
      lons_(file_, lon(), primeMeridian(file_, variable_)), lats_(file_, lat(), 0),
      points_(lons_.points.angles, lats_.points.angles),
      ahead_(file_, variable_, slices_.recordAxis())
{
    doubts_.insert(doubts_.end(), slices_.doubts().begin(), slices_.doubts().end());
    for (const GlobalAxis* axis : {&lons_, &lats_})
    {
        if (!axis->faultOfBounds.empty())
            doubts_.push_back(axis->faultOfBounds
                              + ". Boxes reach halfway to their neighbours instead.");
    }
    if (bare(file_, lon()) && !global())
    {
        doubts_.push_back("Coordinates " + lon().name + " and " + lat().name + " of " + file_.path()
                          + " have no units. They are taken as degrees east and north.");
    }
    chooseTileSize();
}

int GriddedVariable::findVariable() const
{
    if (const int found = file_.find(request_.variable); found >= 0) return found;
    std::string names;
    for (int variable = 0; variable < file_.nVariables(); ++variable)
        names += ' ' + file_.name(variable);
    throw Error("There is no variable " + request_.variable + " in " + file_.path()
                + ". Valid choices:" + names);
}

std::pair<int, int> GriddedVariable::findLonAndLat()
{
    const QuietFloatingPoint quiet;
    std::vector<Axis> axes;
    std::string names;
    std::pair<int, int> found{-1, -1};
    for (const int dimension : file_.dimensions(variable_))
    {
        const Axis& axis = axes.emplace_back(file_, dimension);
        if (axis.role == Role::longitude) found.first = static_cast<int>(axes.size()) - 1;
        if (axis.role == Role::latitude) found.second = static_cast<int>(axes.size()) - 1;
        names += ' ' + axis.name;
    }
    std::string reason = "its coordinates lack units such as degrees_east";
    if (found.first >= 0 && found.second >= 0)
    {
        const Axis& x = axes[found.first];
        const Axis& y = axes[found.second];
        const std::string sign = signOfProjection(file_, variable_, x, y, doubts_);
        const bool byGmt = !file_.numbers(x.variable, "actual_range").empty();
        if (sign.empty() && (byGmt || !(bare(file_, x) && countsCells(x) && countsCells(y))))
            return found;
        if (!sign.empty()) reason = sign;
    }
    throw Error("The dimensions of variable " + request_.variable + " of " + file_.path() + " ("
                + names + " ) are not a plain longitude and latitude: " + reason
                + ". If its grid is curvilinear, rotated, projected or unstructured, "
                + howToRemap(file_, variable_, request_.ofVector));
}

void GriddedVariable::chooseTileSize()
{
    constexpr std::size_t mostPoints = 1U << 20U;
    const std::vector<std::size_t> chunks = file_.chunks(variable_);
    const std::size_t wide = chunks[lonAndLat_.first];
    const std::size_t high = chunks[lonAndLat_.second];

    // Whole chunks, so that each is unpacked once; or strips of one, which the library then keeps.
    const auto whole = [](std::size_t n, std::size_t chunk)
    { return n < chunk ? n : n / chunk * chunk; };
    const std::size_t columns = std::min(
        lon().length, std::max(wide, whole(std::min<std::size_t>(2048, mostPoints / high), wide)));
    tileSize_ = {columns, std::max<std::size_t>(1, whole(mostPoints / columns, high))};
    file_.keepAChunk(variable_);
}

std::vector<double> GriddedVariable::read(Start start, const Positions& columns,
                                          const Positions& rows, bool ahead) const
{
    std::vector<double> result(columns.size() * rows.size(), std::nan(""));
    Start count(start.size(), 1);
    for (const auto& [axis, positions] :
         {std::pair(lonAndLat_.first, &columns), std::pair(lonAndLat_.second, &rows)})
    {
        Interval held;
        for (const std::ptrdiff_t position : *positions)
        {
            if (position != GlobalAxis::beyond) held.include(double(position));
        }
        if (held.low > held.high) return result;
        start[axis] = static_cast<std::size_t>(held.low);
        count[axis] = static_cast<std::size_t>(held.width()) + 1;
    }
    const std::vector<double> values = encoding_.decode(
        ahead ? ahead_.stored(start, count) : file_.stored(variable_, start, count));

    const auto [x, y] = lonAndLat_;
    const std::size_t columnStride = y < x ? 1 : count[y];
    const std::size_t rowStride = y < x ? count[x] : 1;
    for (std::size_t j = 0; j < rows.size(); ++j)
    {
        for (std::size_t i = 0; i < columns.size() && rows[j] != GlobalAxis::beyond; ++i)
        {
            if (columns[i] == GlobalAxis::beyond) continue;
            const double value =
                values[(rows[j] - start[y]) * rowStride + (columns[i] - start[x]) * columnStride];
            result[j * columns.size() + i] = request_.scale * value + request_.offset;
        }
    }
    return result;
}

GriddedVariable::Start GriddedVariable::startOf(std::size_t record) const
{
    const QuietFloatingPoint quiet;
    const auto [width, height] = tileSize_;
    for (const Start& start : slices_.starts(record))
    {
        for (std::size_t i = 0; i < lon().length; i += width)
        {
            // One row is mostly enough.
            const Positions columns = counting(i, std::min(i + width, lon().length));
            for (std::size_t j = 0, end = 1; j < lat().length; j = end, end += height)
            {
                if (!allMissing(read(start, columns, counting(j, std::min(end, lat().length)))))
                    return start;
            }
        }
    }
    throw Error("Every value is missing in " + slices_.describeRecord(record) + " of "
                + description()
                + ", and fillValue does not stand in for a whole record. Select another, remove it"
                  " from the file, or fetch the file again.");
}

double GriddedVariable::fillValue(std::ptrdiff_t column, std::ptrdiff_t row,
                                  std::size_t record) const
{
    filled_ = true;
    if (request_.fillValue) return *request_.fillValue;
    const std::string remedy =
        request_.ofVector ? ". Keep the mesh within the values, by a region in sphereMeshDict; or "
                            "if those places are land, add 'missing land;'. An entry fillValue "
                            "would change the flow far from them, unless with 'divergence keep;'."
                          : ". Give a value to use instead, as in fillValue 0;";
    if (column != GlobalAxis::beyond && row != GlobalAxis::beyond)
    {
        throw Error(text("A value of ", description(), " is missing at longitude ",
                         lon().coordinates[column], ", latitude ", lat().coordinates[row],
                         slices_.times().size() > 1 ? ", in " + slices_.describeRecord(record) : "",
                         remedy));
    }
    std::string gaps;
    for (const bool ofLon : {true, false})
    {
        const GlobalAxis::Places& boxes = (ofLon ? lons_ : lats_).boxes;
        for (std::size_t k = 0, said = 0; k < boxes.positions.size() && said < 3; ++k)
        {
            if (boxes.positions[k] != GlobalAxis::beyond) continue;
            gaps += said++ > 0
                        ? " and"
                        : text(gaps.empty() ? "" : ", and", " its ", (ofLon ? lon() : lat()).name,
                               " leaves out the ", ofLon ? "longitudes" : "latitudes");
            gaps +=
                text(" from ", boxes.angles[k] * 180 / pi, " to ", boxes.angles[k + 1] * 180 / pi);
        }
    }
    throw Error(text("The grid of ", description(),
                     " is regional, and does not cover the mesh:", gaps, remedy));
}

sphereNumerics::TiledValues GriddedVariable::tiles(std::size_t record) const
{
    const Positions& columns = lons_.boxes.positions;
    const Positions& rows = lats_.boxes.positions;
    Grid boxes = Grid::ofBoxes(lons_.boxes.angles, lats_.boxes.angles);
    moveToPoints(boxes.lons, lons_, lon().length);
    moveToPoints(boxes.lats, lats_, lat().length);
    return {boxes,
            cutsOf(columns, tileSize_.first),
            cutsOf(rows, tileSize_.second),
            [&, start = startOf(record)](const Tile& tile)
            { return read(start, part(columns, tile.columns), part(rows, tile.rows)); },
            [](int /*column*/, int /*row*/) { return std::optional<double>(); },
            request_.linear};
}

std::vector<double> GriddedVariable::cellAverages(const OrderedMesh& mesh,
                                                  const std::vector<int>& cells, std::size_t record,
                                                  std::vector<double>* shares) const
{
    const QuietFloatingPoint quiet;
    const Positions& columns = lons_.boxes.positions;
    const Positions& rows = lats_.boxes.positions;
    sphereNumerics::TiledValues values = tiles(record);

    // A grid that was cut to fit the mesh may fall short of it by a float's rounding.
    std::pair<std::ptrdiff_t, std::ptrdiff_t> beyond{GlobalAxis::beyond, 0};
    values.standIn = [&](int column, int row) -> std::optional<double>
    {
        if (shares && std::isnan(request_.fillValue.value_or(std::nan("")))) return std::nullopt;
        if (request_.fillValue || std::min(columns[column], rows[row]) != GlobalAxis::beyond)
            return fillValue(columns[column], rows[row], record);
        beyond = {columns[column], rows[row]};
        return std::nullopt;
    };
    std::vector<double> averages = averageOverCells(mesh, cells, values, shares);
    for (double& average : averages)
    {
        if (std::isnan(average) && !shares)
            average = fillValue(beyond.first, beyond.second, record);
    }
    return averages;
}

void GriddedVariable::requireEnoughPoints() const
{
    if (std::min(lon().length, lat().length) >= 4) return;
    throw Error("The grid of " + description()
                + " is too coarse for a wind. Give at least 4 longitudes and 4 latitudes.");
}

GriddedVariable::Window GriddedVariable::whole() const
{
    return {{points_.lons, points_.lats, true}, lons_.points.positions, lats_.points.positions};
}

std::optional<GriddedVariable::Window> GriddedVariable::windowRound(const LonLatBox& box) const
{
    Window window;
    window.grid.periodic = box.wholeTurn();
    const bool covered =
        lons_.pointsRound({box.west, box.west + box.width}, window.grid.lons, window.columns)
        && lats_.pointsRound({box.south, box.north}, window.grid.lats, window.rows);
    return covered ? std::optional(window) : std::nullopt;
}

std::vector<double> GriddedVariable::component(const Window& window, std::size_t record,
                                               double factor) const
{
    const QuietFloatingPoint quiet;
    std::vector<double> values;
    for (const Start& start : slices_.starts(record))
    {
        if (allMissing(values)) values = read(start, window.columns, window.rows, true);
    }
    if (allMissing(values)) startOf(record); // A record without any value is refused.
    for (double& value : values)
        value *= factor;
    return values;
}

bool GriddedVariable::hasHoles(const Window& window, const std::vector<double>& values)
{
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        if (std::isnan(values[i]) && !atPole(window.grid, i)) return true;
    }
    return false;
}

void GriddedVariable::complete(const Window& window, std::size_t record,
                               std::vector<double>& values) const
{
    const QuietFloatingPoint quiet;
    const std::size_t n = window.columns.size();
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        if (std::isnan(values[i]) && !atPole(window.grid, i))
            values[i] = fillValue(window.columns[i % n], window.rows[i / n], record);
    }
    if (window.grid.periodic) mendPoleRows(window.grid, values);
}

} // namespace sphereNetCDF
