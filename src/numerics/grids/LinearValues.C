// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/grids/LinearValues.H"
#include "numerics/mesh/locate.H"

#include <array>

namespace sphereNumerics
{
namespace
{

//- A cell that matches a box but for the rounding of a file's coordinates is not finer
constexpr double finer = 0.99;

//- The share of the way to a neighbour
double fraction(double gone, double way)
{
    return way == 0 ? 0 : std::clamp(gone / way, 0.0, 1.0);
}

} // namespace

LinearValues::Extent::Extent(const OrderedMesh& mesh, int cell)
{
    if (mesh.graticule())
    {
        const LonLatBox box = boxRound(mesh, cell);
        lon = box.west + box.width / 2;
        lat = (box.south + box.north) / 2;
        width = box.width;
        height = box.north - box.south;
        return;
    }
    const Vec3 centre = mesh.centroid(cell);
    lon = longitude(centre);
    lat = latitude(centre);
    Interval lons{0, 0};
    Interval lats{lat, lat};
    for (int k = 0; k < mesh.nSides(cell); ++k)
    {
        const Vec3& p = mesh.polygons().vertices[mesh.polygons().corner(cell, k)];
        if (std::hypot(p.x, p.y) > 1e-12) lons.include(std::remainder(longitude(p) - lon, 2 * pi));
        lats.include(latitude(p));
    }
    width = lons.width();
    height = lats.width();
}

LinearValues::LinearValues(const TiledValues& values, const Tile& part,
                           const std::vector<double>& inner)
    : values_(values), part_(part), inner_(inner)
{
}

double& LinearValues::at(int column, int row)
{
    return padded_[std::size_t(row + 1 - part_.rows.first) * (part_.columns.size() + 2)
                   + (column + 1 - part_.columns.first)];
}

double LinearValues::meanOfRow(int row) const
{
    const std::vector<int>& cuts = values_.columnCuts;
    const std::vector<double>& edges = values_.grid.lonEdges;
    double sum = 0;
    Interval range;
    for (std::size_t k = 1; k < cuts.size(); ++k)
    {
        int i = cuts[k - 1];
        for (const double value : values_.read({{cuts[k - 1], cuts[k]}, {row, row + 1}}))
        {
            if (std::isnan(value)) return value;
            sum += value * (edges[i + 1] - edges[i]);
            range.include(value);
            ++i;
        }
    }
    return std::clamp(sum / (2 * pi), range.low, range.high);
}

void LinearValues::pad()
{
    const int n = values_.grid.nColumns();
    const int m = values_.grid.nRows();
    const auto withSides = [](const Span& s) {
        return std::array<Span, 3>{{{s.first - 1, s.first}, s, {s.end, s.end + 1}}};
    };
    padded_.resize(std::size_t(part_.columns.size() + 2) * (part_.rows.size() + 2));
    for (const Span& rows : withSides(part_.rows))
    {
        if (rows.first < 0 || rows.end > m)
        {
            std::fill_n(&at(part_.columns.first - 1, rows.first), part_.columns.size() + 2,
                        meanOfRow(rows.first < 0 ? 0 : m - 1));
            continue;
        }
        for (const Span& columns : withSides(part_.columns))
        {
            const int first = (columns.first + n) % n;
            const bool inner =
                rows.first == part_.rows.first && columns.first == part_.columns.first;
            const std::vector<double> read =
                inner ? inner_ : values_.read({{first, first + columns.size()}, rows});
            for (int j = 0; j < rows.size(); ++j)
                std::copy_n(&read[std::size_t(j) * columns.size()], columns.size(),
                            &at(columns.first, rows.first + j));
        }
    }
}

double LinearValues::operator()(const Extent& cell, int column, int row)
{
    const Grid& grid = values_.grid;
    const double own = inner_[std::size_t(row - part_.rows.first) * part_.columns.size()
                              + (column - part_.columns.first)];
    const bool narrower = cell.width < finer * (grid.lonEdges[column + 1] - grid.lonEdges[column]);
    // A point on a pole has half a box.
    const bool onPole = std::abs(grid.lats[row]) > pi / 2 - 1e-9;
    const bool lower =
        cell.height < finer * (onPole ? 2 : 1) * (grid.latEdges[row + 1] - grid.latEdges[row]);
    if (!narrower && !lower) return own;
    if (padded_.empty()) pad();

    const int n = grid.nColumns();
    const double east = narrower ? std::remainder(cell.lon - grid.lons[column], 2 * pi) : 0;
    const double north = lower ? cell.lat - grid.lats[row] : 0;
    const int i = column + (east < 0 ? -1 : 1);
    const int j = row + (north < 0 ? -1 : 1);
    const double lon = grid.lons[(i + n) % n] + (i < 0 ? -2 * pi : (i == n ? 2 * pi : 0));
    const double lat = j < 0 ? -pi / 2 : (j == grid.nRows() ? pi / 2 : grid.lats[j]);
    const double s = fraction(east, lon - grid.lons[column]);
    const double t = fraction(north, lat - grid.lats[row]);

    double change = 0;
    double weights = (1 - s) * (1 - t);
    Interval range{own, own};
    for (const auto& [value, weight] :
         {std::pair(at(i, row), s * (1 - t)), std::pair(at(column, j), (1 - s) * t),
          std::pair(at(i, j), s * t)})
    {
        if (std::isnan(value)) continue;
        change += weight * (value - own);
        weights += weight;
        range.include(value);
    }
    return weights > 0 ? std::clamp(own + change / weights, range.low, range.high) : own;
}

} // namespace sphereNumerics
