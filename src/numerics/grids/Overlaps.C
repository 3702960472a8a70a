// SPDX-License-Identifier: GPL-3.0-or-later
// By Green's theorem, an area is minus the integral of sin(lat) d(lon) round its boundary. A cell's
// boundary is cut where it crosses the grid's lines, and each piece gives its part to the boxes of
// its column that lie at or south of it.
#include "numerics/grids/Overlaps.H"

#include <map>

namespace sphereNumerics
{
namespace
{

class Boundary
{
    struct Piece
    {
        int column;
        int row;
        double eastward;

        //- Of sin(lat) d(lon)
        double integral;
    };

    const Grid& grid_;
    std::vector<Piece> pieces_;

    static int interval(const std::vector<double>& edges, double x)
    {
        return static_cast<int>(std::upper_bound(edges.begin() + 1, edges.end() - 1, x)
                                - edges.begin())
               - 1;
    }

    double turnsTo(double lon) const
    {
        return 2 * pi * std::floor((lon - grid_.lonEdges.front()) / (2 * pi));
    }

    //- The ends of a span of longitude, and the grid's meridians within it
    std::vector<double> meridians(const Interval& span) const
    {
        std::vector<double> cuts{span.low, span.high};
        double turns = turnsTo(span.low);
        for (int i = interval(grid_.lonEdges, span.low - turns) + 1;
             grid_.lonEdges[i] + turns < span.high; ++i)
        {
            cuts.push_back(std::max(span.low, grid_.lonEdges[i] + turns));
            if (i < grid_.nColumns()) continue;
            i = 0;
            turns += 2 * pi;
        }
        return cuts;
    }

    //- latAt(lon) is the curve, and area(a, b) the integral along it
    template<class Latitude, class Area>
    void addPieces(std::vector<double> cuts, double direction, const Latitude& latAt,
                   const Area& area)
    {
        std::sort(cuts.begin(), cuts.end());
        for (std::size_t i = 1; i < cuts.size(); ++i)
        {
            const double middle = (cuts[i - 1] + cuts[i]) / 2;
            pieces_.push_back({interval(grid_.lonEdges, middle - turnsTo(middle)),
                               interval(grid_.latEdges, latAt(middle)),
                               direction * (cuts[i] - cuts[i - 1]),
                               direction * area(cuts[i - 1], cuts[i])});
        }
    }

public:
    explicit Boundary(const Grid& grid) : grid_(grid) {}

    void addParallel(double from, double to, double lat)
    {
        addPieces(
            meridians({std::min(from, to), std::max(from, to)}), to > from ? 1 : -1,
            [=](double) { return lat; },
            [=](double a, double b) { return (b - a) * std::sin(lat); });
    }

    //- `from` and `to` are the longitudes of p and q
    void addArc(const Vec3& p, const Vec3& q, double from, double to)
    {
        if (std::abs(to - from) < 1e-13) return;
        const Interval span{std::min(from, to), std::max(from, to)};

        // On the great circle, tan(lat) = amplitude*cos(lon - summit).
        const Vec3 normal = cross(p, q - p);
        const double amplitude = std::hypot(normal.x, normal.y) / std::abs(normal.z);
        const double summit =
            normal.z > 0 ? std::atan2(-normal.y, -normal.x) : std::atan2(normal.y, normal.x);
        const auto latAt = [&](double lon)
        {
            if (lon == from || lon == to) return latitude(lon == from ? p : q);
            return std::atan(amplitude * std::cos(lon - summit));
        };
        const auto within = [&](double lon)
        { return lon - 2 * pi * std::floor((lon - span.low) / (2 * pi)); };

        Interval lats{latAt(from), latAt(from)};
        for (const double lon : {to, within(summit), within(summit + pi)})
        {
            if (lon <= span.high) lats.include(latAt(lon));
        }
        std::vector<double> cuts = meridians(span);
        for (int j = interval(grid_.latEdges, lats.low) + 1;
             j < grid_.nRows() && grid_.latEdges[j] < lats.high; ++j)
        {
            const double away =
                std::acos(std::clamp(std::tan(grid_.latEdges[j]) / amplitude, -1.0, 1.0));
            for (const double lon : {within(summit - away), within(summit + away)})
            {
                if (lon < span.high) cuts.push_back(lon);
            }
        }
        const auto area = [&](double a, double b)
        {
            const double first = std::tan(latAt(a) / 2);
            const double second = std::tan(latAt(b) / 2);
            return 2 * std::atan2(std::tan((b - a) / 2) * (first + second), 1 + first * second);
        };
        addPieces(cuts, to > from ? 1 : -1, latAt, area);
    }

    //- By column and row
    std::map<std::pair<int, int>, double> areas() const
    {
        std::map<int, int> southmost;
        for (const Piece& piece : pieces_)
        {
            int& row = southmost.emplace(piece.column, piece.row).first->second;
            row = std::min(row, piece.row);
        }
        const auto height = [this](int edge) { return std::sin(grid_.latEdges[edge]); };
        std::map<std::pair<int, int>, double> result;
        for (const Piece& piece : pieces_)
        {
            result[{piece.column, piece.row}] -=
                piece.integral - piece.eastward * height(piece.row);
            for (int row = southmost[piece.column]; row < piece.row; ++row)
            {
                result[{piece.column, row}] -= piece.eastward * (height(row + 1) - height(row));
            }
        }
        return result;
    }
};

//- Passing through a pole, or round one, leaves a gap in longitude, which is closed along the pole
void tracePolygon(const Polygons& polygons, int cell, Boundary& boundary)
{
    const int n = polygons.nSides(cell);
    const auto corner = [&](int k) -> const Vec3&
    { return polygons.vertices[polygons.corner(cell, k % n)]; };
    const auto turn = [&](int k)
    { return std::remainder(longitude(corner(k + 1)) - longitude(corner(k)), 2 * pi); };
    const auto meetsPole = [&](int k)
    {
        const auto polar = [](const Vec3& p) { return std::hypot(p.x, p.y) < 1e-12; };
        return polar(corner(k)) || polar(corner(k + 1)) || std::abs(turn(k)) > pi - 1e-10;
    };
    int first = 0;
    for (int k = 0; k < n; ++k)
    {
        if (meetsPole(k) && !meetsPole(k + 1)) first = k + 1;
    }
    const double start = longitude(corner(first));
    double lon = start;
    for (int k = first; k < first + n && !meetsPole(k); ++k)
    {
        boundary.addArc(corner(k), corner(k + 1), lon, lon + turn(k));
        lon += turn(k);
    }
    if (std::abs(lon - start) > 1e-9)
        boundary.addParallel(lon, start, lon > start ? pi / 2 : -pi / 2);
}

} // namespace

Overlaps::Overlaps(const OrderedMesh& mesh, const Grid& grid)
    : nCells_(mesh.nCells()), nBoxes_(grid.size())
{
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        if (!mesh.owned(cell)) continue;
        Boundary boundary(grid);
        if (const GraticuleShapes* const graticule = mesh.graticule())
        {
            const GraticuleShapes::Box& box = graticule->box(cell);
            const double west = box.west * graticule->step();
            const double east = (box.west + box.width) * graticule->step();
            boundary.addParallel(west, east, box.south);
            boundary.addParallel(east, west, box.north);
        }
        else
        {
            tracePolygon(mesh.polygons(), cell, boundary);
        }
        for (const auto& [at, area] : boundary.areas())
        {
            const double rounding =
                1e-12 * std::min(mesh.area(cell), grid.area(at.first, at.second));
            if (area > rounding) overlaps_.push_back({grid.index(at.first, at.second), cell, area});
        }
    }
}

std::vector<double> Overlaps::toCells(const std::vector<double>& boxValues) const
{
    std::vector<double> sums(nCells_, 0);
    std::vector<double> areas(nCells_, 0);
    std::vector<Interval> ranges(nCells_);
    for (const Overlap& overlap : overlaps_)
    {
        sums[overlap.cell] += overlap.area * boxValues[overlap.box];
        areas[overlap.cell] += overlap.area;
        ranges[overlap.cell].include(boxValues[overlap.box]);
    }
    for (std::size_t cell = 0; cell < nCells_; ++cell)
    {
        if (areas[cell] > 0)
            sums[cell] = std::clamp(sums[cell] / areas[cell], ranges[cell].low, ranges[cell].high);
    }
    return sums;
}

std::vector<double> Overlaps::toBoxes(const std::vector<double>& cellValues,
                                      const Ranks& ranks) const
{
    std::vector<double> sums(nBoxes_, 0);
    std::vector<double> areas(nBoxes_, 0);
    for (const Overlap& overlap : overlaps_)
    {
        sums[overlap.box] += overlap.area * cellValues[overlap.cell];
        areas[overlap.box] += overlap.area;
    }
    ranks.sum(sums);
    ranks.sum(areas);
    for (std::size_t box = 0; box < nBoxes_; ++box)
        sums[box] /= areas[box];
    return sums;
}

} // namespace sphereNumerics
