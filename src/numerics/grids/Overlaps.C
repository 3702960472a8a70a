// SPDX-License-Identifier: GPL-3.0-or-later
// By Green's theorem, an area is minus the integral of sin(lat) d(lon) round its boundary. A cell's
// boundary is cut where it crosses the grid's lines, and each piece gives its part to the boxes of
// its column that lie at or south of it.
#include "numerics/grids/Overlaps.H"
#include "numerics/mesh/locate.H"

#include <algorithm>

namespace sphereNumerics
{
namespace
{

//- Which of the intervals between some edges holds x; the nearest, if none does
int interval(const std::vector<double>& edges, double x)
{
    // Most grids are nearly even.
    const int n = static_cast<int>(edges.size()) - 1;
    const double place = n * (x - edges.front()) / (edges.back() - edges.front());
    const int guess = static_cast<int>(std::clamp(place, 0.0, n - 1.0));
    for (const int i : {guess, std::min(guess + 1, n - 1), std::max(guess - 1, 0)})
    {
        if (edges[i] <= x && x < edges[i + 1]) return i;
    }
    return static_cast<int>(std::upper_bound(edges.begin() + 1, edges.end() - 1, x) - edges.begin())
           - 1;
}

//- The whole turns from a grid's first edge to a longitude, in radians
double turnsTo(const Grid& grid, double lon)
{
    return 2 * pi * std::floor((lon - grid.lonEdges.front()) / (2 * pi));
}

class Outline
{
    struct Piece
    {
        int column;
        int row;
        double eastward;

        //- The integral of sin(lat) d(lon)
        double integral;
    };

    const Grid& grid_;
    std::vector<Piece> pieces_;

    //- The ends of a span of longitude, and the grid's meridians within it
    std::vector<double> meridians(const Interval& span) const
    {
        std::vector<double> cuts{span.low, span.high};
        double turns = turnsTo(grid_, span.low);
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
            pieces_.push_back({interval(grid_.lonEdges, middle - turnsTo(grid_, middle)),
                               interval(grid_.latEdges, latAt(middle)),
                               direction * (cuts[i] - cuts[i - 1]),
                               direction * area(cuts[i - 1], cuts[i])});
        }
    }

public:
    explicit Outline(const Grid& grid) : grid_(grid) {}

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

    //- Calls visit(column, row, area) for the boxes of a tile that the boundary may enclose
    template<class Visit>
    void forEachBox(const Tile& tile, const std::vector<double>& heights, const Visit& visit)
    {
        std::stable_sort(pieces_.begin(), pieces_.end(),
                         [](const Piece& a, const Piece& b) { return a.column < b.column; });
        for (auto first = pieces_.begin(), end = first; first != pieces_.end(); first = end)
        {
            Span rows{first->row, first->row};
            for (; end != pieces_.end() && end->column == first->column; ++end)
                rows = {std::min(rows.first, end->row), std::max(rows.end, end->row + 1)};
            if (first->column < tile.columns.first || first->column >= tile.columns.end) continue;
            rows = rows.within(tile.rows);
            for (int row = rows.first; row < rows.end; ++row)
            {
                double area = 0;
                for (auto piece = first; piece != end; ++piece)
                {
                    if (piece->row > row)
                        area -= piece->eastward * (heights[row + 1] - heights[row]);
                    if (piece->row == row) area -= piece->integral - piece->eastward * heights[row];
                }
                visit(first->column, row, area);
            }
        }
    }
};

//- Passing through a pole, or round one, leaves a gap in longitude, which is closed along the pole
void tracePolygon(const Polygons& polygons, int cell, Outline& boundary)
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

Overlaps::Overlaps(const OrderedMesh& mesh, const Grid& grid) : mesh_(mesh), grid_(grid)
{
    for (const double lat : grid.latEdges)
        heights_.push_back(std::sin(lat));
}

Span Overlaps::rowsOf(const Interval& lats) const
{
    return {interval(grid_.latEdges, lats.low), interval(grid_.latEdges, lats.high) + 1};
}

const Overlaps::Ring& Overlaps::ringOf(const GraticuleShapes::Box& box) const
{
    if (ring_.lats.low != box.south || ring_.lats.high != box.north)
    {
        const Interval lats{box.south, box.north};
        ring_ = {lats, {std::sin(box.south), std::sin(box.north)}, rowsOf(lats)};
    }
    return ring_;
}

Span Overlaps::columnsOf(const Interval& lons) const
{
    const double turns = turnsTo(grid_, lons.low);
    const bool wraps = lons.high - turns > grid_.lonEdges.back();
    const int last = interval(grid_.lonEdges, lons.high - turns - (wraps ? 2 * pi : 0));
    return {interval(grid_.lonEdges, lons.low - turns), last + 1 + (wraps ? grid_.nColumns() : 0)};
}

Tile Overlaps::reach(int cell) const
{
    if (const GraticuleShapes* const graticule = mesh_.graticule())
    {
        const GraticuleShapes::Box& box = graticule->box(cell);
        return {
            columnsOf({box.west * graticule->step(), (box.west + box.width) * graticule->step()}),
            ringOf(box).rows};
    }

    const LonLatBox box = boxRound(mesh_, cell);
    return {columnsOf({box.west, box.west + box.width}), rowsOf({box.south, box.north})};
}

inline void Overlaps::keep(int cell, const Overlap& overlap, std::vector<Overlap>& found) const
{
    const double box = (grid_.lonEdges[overlap.column + 1] - grid_.lonEdges[overlap.column])
                       * (heights_[overlap.row + 1] - heights_[overlap.row]);

    // Longitudes that should coincide differ by 1e-15, whatever the size of the boxes.
    if (overlap.area <= 1e-9 * std::min(mesh_.area(cell), box)) return;

    // Member by member: a copy of the whole would wait for the stores that made it.
    Overlap& kept = found.emplace_back();
    kept.column = overlap.column;
    kept.row = overlap.row;
    kept.area = overlap.area;
}

void Overlaps::findInBox(int cell, const Tile& tile, std::vector<Overlap>& found) const
{
    const GraticuleShapes::Box& box = mesh_.graticule()->box(cell);
    const double step = mesh_.graticule()->step();
    const auto [south, north] = ringOf(box).heights;
    const Tile reached = reach(cell);
    const Span rows = reached.rows.within(tile.rows);
    for (const int turn : {0, 1})
    {
        const int before = turn * grid_.nColumns();
        const Span columns =
            tile.columns.within({reached.columns.first - before, reached.columns.end - before});
        if (columns.empty()) continue;
        const double west = box.west * step - turnsTo(grid_, box.west * step) - 2 * pi * turn;
        const double east = west + box.width * step;
        for (int row = rows.first; row < rows.end; ++row)
        {
            const double height =
                std::min(north, heights_[row + 1]) - std::max(south, heights_[row]);
            for (int column = columns.first; column < columns.end && height > 0; ++column)
            {
                const double width = std::min(east, grid_.lonEdges[column + 1])
                                     - std::max(west, grid_.lonEdges[column]);
                keep(cell, {column, row, width * height}, found);
            }
        }
    }
}

void Overlaps::findInPolygon(int cell, const Tile& tile, std::vector<Overlap>& found) const
{
    Outline boundary(grid_);
    tracePolygon(mesh_.polygons(), cell, boundary);
    boundary.forEachBox(tile, heights_,
                        [&](int column, int row, double area) {
                            keep(cell, {column, row, area}, found);
                        });
}

void Overlaps::find(int cell, const Tile& tile, std::vector<Overlap>& found) const
{
    found.clear();
    mesh_.graticule() ? findInBox(cell, tile, found) : findInPolygon(cell, tile, found);
}

} // namespace sphereNumerics
