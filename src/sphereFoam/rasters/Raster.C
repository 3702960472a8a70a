// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/rasters/Raster.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"

#include <algorithm>
#include <numeric>

namespace Foam::sphere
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

Positions within(const Positions& positions, const Span& span)
{
    return {positions.begin() + span.first, positions.begin() + span.end};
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

//- A turned reader has applied each part's scale and offset itself
RasterRequest unscaled(RasterRequest request)
{
    request.scale = 1;
    request.offset = 0;
    return request;
}

} // namespace

Raster::Raster(std::shared_ptr<const Reader> source, std::shared_ptr<const Reader> reader,
               RasterRequest request)
    : request_(std::move(request)), source_(std::move(source)), reader_(std::move(reader)),
      lons_(lon(), true, source_->path), lats_(lat(), false, source_->path),
      points_(lons_.points.angles, lats_.points.angles)
{
}

Raster::Raster(const std::shared_ptr<const Reader>& source, const RasterRequest& request)
    : Raster(source, source->curved ? resampled(source, request.linear, request.ofVector) : source,
             request)
{
}

Raster::Raster(const Raster& x, const Raster& y, int axis, std::ptrdiff_t shift, double ratio)
    : Raster((axis == 0 ? x : y).source_,
             turned({x.part(axis == 0 ? 0 : shift, axis == 0 ? 1 : ratio),
                     y.part(axis == 1 ? 0 : shift, axis == 1 ? 1 : ratio)},
                    axis),
             unscaled((axis == 0 ? x : y).request_))
{
}

GridComponent Raster::part(std::ptrdiff_t shift, double ratio) const
{
    return {source_, ratio * request_.scale, ratio * request_.offset, shift};
}

std::string Raster::attribute(const char* name) const
{
    const auto found = source_->attributes.find(name);
    return found == source_->attributes.end() ? "" : found->second;
}

std::vector<std::string> Raster::doubts() const
{
    std::vector<std::string> all = source_->doubts;
    for (const GlobalAxis* axis : {&lons_, &lats_})
    {
        if (!axis->faultOfBounds.empty())
            all.push_back(axis->faultOfBounds
                          + ". Boxes reach halfway to their neighbours instead.");
    }
    if (!source_->doubtIfRegional.empty() && !global()) all.push_back(source_->doubtIfRegional);
    return all;
}

std::vector<double> Raster::read(std::size_t record, const Positions& columns,
                                 const Positions& rows, bool inTurn) const
{
    std::vector<double> result(columns.size() * rows.size(), std::nan(""));
    Tile tile{};
    for (const auto& [span, positions] :
         {std::pair(&tile.columns, &columns), std::pair(&tile.rows, &rows)})
    {
        Interval held;
        for (const std::ptrdiff_t position : *positions)
        {
            if (position != GlobalAxis::beyond) held.include(double(position));
        }
        if (held.low > held.high) return result;
        *span = {static_cast<int>(held.low), static_cast<int>(held.high) + 1};
    }

    const std::vector<double> values = reader_->read(record, tile, inTurn);
    for (std::size_t j = 0; j < rows.size(); ++j)
    {
        for (std::size_t i = 0; i < columns.size() && rows[j] != GlobalAxis::beyond; ++i)
        {
            if (columns[i] == GlobalAxis::beyond) continue;
            const double value = values[(rows[j] - tile.rows.first) * tile.columns.size()
                                        + (columns[i] - tile.columns.first)];
            result[j * columns.size() + i] = request_.scale * value + request_.offset;
        }
    }
    return result;
}

void Raster::requireValues(std::size_t record) const
{
    const QuietFloatingPoint quiet;
    if (source_->isText || source_->hasValues(record)) return;
    throw Error("Every value is missing in " + records().describe(record) + " of " + description()
                + ", and fillValue does not stand in for a whole record. Select another, remove it"
                  " from the file, or fetch the file again.");
}

double Raster::fillValue(std::ptrdiff_t column, std::ptrdiff_t row, std::size_t record) const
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
        throw Error(
            text("A value of ", description(),
                 source_->curved ? " is missing, or its grid has ended," : " is missing",
                 " at longitude ", lon().coordinates[column], ", latitude ", lat().coordinates[row],
                 records().times.size() > 1 ? ", in " + records().describe(record) : "", remedy));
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

sphereNumerics::TiledValues Raster::tiles(std::size_t record) const
{
    const Positions& columns = lons_.boxes.positions;
    const Positions& rows = lats_.boxes.positions;
    requireValues(record);
    Grid boxes = Grid::ofBoxes(lons_.boxes.angles, lats_.boxes.angles);
    moveToPoints(boxes.lons, lons_, lon().coordinates.size());
    moveToPoints(boxes.lats, lats_, lat().coordinates.size());
    return {boxes,
            cutsOf(columns, reader_->tileSize[0]),
            cutsOf(rows, reader_->tileSize[1]),
            [&, record](const Tile& tile)
            { return read(record, within(columns, tile.columns), within(rows, tile.rows)); },
            [](int /*column*/, int /*row*/) { return std::optional<double>(); },
            request_.linear};
}

std::vector<double> Raster::cellAverages(const OrderedMesh& mesh, const std::vector<int>& cells,
                                         std::size_t record, std::vector<double>* shares) const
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

void Raster::requireEnoughPoints() const
{
    if (std::min(lon().coordinates.size(), lat().coordinates.size()) >= 4) return;
    throw Error("The grid of " + description()
                + " is too coarse for a wind. Give at least 4 longitudes and 4 latitudes.");
}

Raster::Window Raster::whole() const
{
    return {{points_.lons, points_.lats, true}, lons_.points.positions, lats_.points.positions};
}

std::optional<Raster::Window> Raster::windowRound(const LonLatBox& box) const
{
    Window window;
    window.grid.periodic = box.wholeTurn();
    const bool covered =
        lons_.pointsRound({box.west, box.west + box.width}, window.grid.lons, window.columns)
        && lats_.pointsRound({box.south, box.north}, window.grid.lats, window.rows);
    return covered ? std::optional(window) : std::nullopt;
}

std::vector<double> Raster::component(const Window& window, std::size_t record, double factor) const
{
    const QuietFloatingPoint quiet;
    std::vector<double> values = read(record, window.columns, window.rows, true);
    if (allMissing(values)) requireValues(record);
    for (double& value : values)
        value *= factor;
    return values;
}

bool Raster::hasHoles(const Window& window, const std::vector<double>& values)
{
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        if (std::isnan(values[i]) && !atPole(window.grid, i)) return true;
    }
    return false;
}

void Raster::complete(const Window& window, std::size_t record, std::vector<double>& values) const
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

} // namespace Foam::sphere
