// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/grids/remapping.H"
#include "numerics/grids/LinearValues.H"

#include <map>

namespace sphereNumerics
{
namespace
{

//- Never beyond the values that it is made from, so a constant stays one
struct Mean
{
    double sum = 0;
    double area = 0;
    Interval range;

    void add(double value, double weight)
    {
        sum += weight * value;
        area += weight;
        range.include(value);
    }

    double value() const { return std::clamp(sum / area, range.low, range.high); }
};

//- The cells that reach into a tile, and the part of it that they do
struct Visitors
{
    std::vector<int> cells;
    Tile part{};

    void add(int cell, const Tile& reach)
    {
        const auto widen = [](Span& span, const Span& by) {
            span = {std::min(span.first, by.first), std::max(span.end, by.end)};
        };
        if (cells.empty()) part = reach;
        widen(part.columns, reach.columns);
        widen(part.rows, reach.rows);
        if (cells.empty() || cells.back() != cell) cells.push_back(cell);
    }
};

//- Calls visit(i, part) for each piece i, between cuts, that a span reaches into
template<class Visit>
void forEachPiece(const std::vector<int>& cuts, const Span& span, const Visit& visit)
{
    if (span.empty()) return;
    auto i = std::upper_bound(cuts.begin(), cuts.end(), span.first) - cuts.begin() - 1;
    for (; cuts[i] < span.end; ++i)
        visit(static_cast<int>(i), span.within({cuts[i], cuts[i + 1]}));
}

std::map<std::pair<int, int>, Visitors>
sortIntoTiles(const std::vector<int>& cells, const Overlaps& overlaps, const TiledValues& values)
{
    std::map<std::pair<int, int>, Visitors> tiles;
    const int n = values.grid.nColumns();
    auto last = tiles.end();
    for (const int cell : cells)
    {
        const Tile reach = overlaps.reach(cell);
        const auto addColumns = [&](int i, const Span& columns)
        {
            const auto addRows = [&](int j, const Span& rows)
            {
                if (last == tiles.end() || last->first != std::pair(i, j))
                    last = tiles.try_emplace({i, j}).first;
                last->second.add(cell, {columns, rows});
            };
            forEachPiece(values.rowCuts, reach.rows, addRows);
        };
        forEachPiece(values.columnCuts, reach.columns.within({0, n}), addColumns);
        forEachPiece(values.columnCuts, {0, std::min(n, reach.columns.end - n)}, addColumns);
    }
    return tiles;
}

} // namespace

std::vector<double> averageOverCells(const OrderedMesh& mesh, const std::vector<int>& cells,
                                     const TiledValues& values, std::vector<double>* shares)
{
    if (shares) shares->assign(mesh.nCells(), 0);
    const Overlaps overlaps(mesh, values.grid);
    std::vector<Mean> means(mesh.nCells());
    std::vector<Overlaps::Overlap> found;
    for (const auto& [place, visitors] : sortIntoTiles(cells, overlaps, values))
    {
        const auto& [columns, rows] = visitors.part;
        const std::vector<double> stored = values.read(visitors.part);
        LinearValues interpolated(values, visitors.part, stored);
        for (const int cell : visitors.cells)
        {
            const auto extent =
                values.linear ? std::optional(LinearValues::Extent(mesh, cell)) : std::nullopt;
            overlaps.find(cell, visitors.part, found);
            Mean mean = means[cell];
            for (const auto& [column, row, area] : found)
            {
                const double value = stored[std::size_t(row - rows.first) * columns.size()
                                            + (column - columns.first)];
                const std::optional<double> used =
                    std::isnan(value) ? values.standIn(column, row)
                                      : (extent ? interpolated(*extent, column, row) : value);
                if (used) mean.add(*used, area);
            }
            means[cell] = mean;
        }
    }
    std::vector<double> result(mesh.nCells());
    for (const int cell : cells)
    {
        const bool covered = means[cell].area > (shares ? 0 : 1 - 1e-3) * mesh.area(cell);
        if (shares) (*shares)[cell] = means[cell].area / mesh.area(cell);
        result[cell] = covered ? means[cell].value() : std::nan("");
    }
    return result;
}

BoxAverages::BoxAverages(const OrderedMesh& mesh, const Ranks& ranks, const LonLatBox& frame,
                         int nColumns, int nRows)
    : ranks_(ranks), areas(std::size_t(nColumns) * nRows, 0)
{
    for (int i = 0; i <= nColumns; ++i)
        lonEdges.push_back(frame.west + frame.width * i / nColumns);
    for (int j = 0; j <= nRows; ++j)
        latEdges.push_back(frame.south + (frame.north - frame.south) * j / nRows);

    // Overlaps wants the whole globe.
    std::vector<double> lons = lonEdges;
    std::vector<double> lats = latEdges;
    if (!frame.wholeTurn()) lons.push_back(frame.west + 2 * pi);
    if (frame.north < pi / 2) lats.push_back(pi / 2);
    const int firstRow = frame.south > -pi / 2 ? 1 : 0;
    lats.insert(lats.begin(), firstRow, -pi / 2);
    const Grid grid = Grid::ofBoxes(lons, lats);
    const Overlaps overlaps(mesh, grid);
    std::vector<Overlaps::Overlap> found;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        if (!mesh.owned(cell)) continue;
        overlaps.find(cell, {{0, nColumns}, {firstRow, firstRow + nRows}}, found);
        for (const auto& [column, row, area] : found)
        {
            shares_.push_back({std::size_t(row - firstRow) * nColumns + column, cell, area});
            areas[shares_.back().box] += area;
        }
    }
    ranks.sum(areas);
}

std::vector<double> BoxAverages::operator()(const std::vector<double>& cellValues) const
{
    std::vector<double> sums(areas.size(), 0);
    for (const Share& share : shares_)
        sums[share.box] += share.area * cellValues[share.cell];
    ranks_.sum(sums);
    for (std::size_t box = 0; box < sums.size(); ++box)
        sums[box] = areas[box] > 0 ? sums[box] / areas[box] : std::nan("");
    return sums;
}

} // namespace sphereNumerics
