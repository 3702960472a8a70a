// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/grids/CurvedGrid.H"

#include "numerics/core/Error.H"

#include <algorithm>
#include <utility>

namespace sphereNumerics
{

namespace
{

//- Of the values that are positive; 0 if there are none
double quantileOf(std::vector<double> values, double share)
{
    values.erase(std::remove_if(values.begin(), values.end(), [](double v) { return !(v > 0); }),
                 values.end());
    if (values.empty()) return 0;
    const auto chosen =
        values.begin() + static_cast<std::ptrdiff_t>(share * double(values.size() - 1));
    std::nth_element(values.begin(), chosen, values.end());
    return *chosen;
}

} // namespace

CurvedGrid::CurvedGrid(std::array<int, 2> counts, int mostNodes, const Points& points)
    : size(counts)
{
    std::array<std::vector<int>, 2> chosen;
    for (const int axis : {0, 1})
    {
        const int n = std::min(size[axis], mostNodes);
        if (n < 2) throw Error("it has fewer than two rows or columns");
        for (int k = 0; k < n; ++k)
            chosen[axis].push_back(
                static_cast<int>(std::lround(double(k) * (size[axis] - 1) / (n - 1))));
        indices_[axis].assign(chosen[axis].begin(), chosen[axis].end());
    }
    for (const int row : chosen[1])
    {
        const std::vector<Vec3> found = points(row, chosen[0]);
        nodes_.insert(nodes_.end(), found.begin(), found.end());
    }
    measure();
    addBorders();
    for (const Vec3& p : nodes_)
        angles_.push_back({longitude(p), latitude(p)});
}

void CurvedGrid::measure()
{
    std::vector<double> steps;
    std::vector<double> sides;
    double turning = 0;
    for (int j = 0; j + 1 < count(1); ++j)
    {
        for (int i = 0; i + 1 < count(0); ++i)
        {
            const Vec3 a = node(i + 1, j) - node(i, j);
            const Vec3 b = node(i, j + 1) - node(i, j);
            const double area = dot(cross(a, b), node(i, j));
            if (!(std::abs(area) > 0)) continue;
            turning += area > 0 ? 1 : -1;
            sides.push_back(std::max(length(a), length(b)));
            steps.push_back(std::min(length(a) / (indices_[0][i + 1] - indices_[0][i]),
                                     length(b) / (indices_[1][j + 1] - indices_[1][j])));
        }
    }
    step_ = quantileOf(steps, 0.25);
    if (step_ == 0) throw Error("its points are missing, or span no area");
    rightHanded_ = turning > 0;

    // Some models put the points of their land at one place, far from the sea's.
    longest_ = std::min(1.5, 8 * quantileOf(sides, 0.9));

    const int last = count(0) - 1;
    int nClosed = 0;
    for (int j = 0; j < count(1); ++j)
    {
        const Vec3 step =
            (1 / (indices_[0][last] - indices_[0][last - 1])) * (node(last, j) - node(last - 1, j));
        if (length(node(last, j) + step - node(0, j)) < 0.5 * length(step)) ++nClosed;
    }
    periodic_ = 2 * nClosed > count(1);
}

void CurvedGrid::addBorders()
{
    const auto beyond =
        [&](const Vec3& outer, const Vec3& inner, int axis, int from, int to, double reach)
    {
        return unit(
            outer + reach / std::abs(indices_[axis][from] - indices_[axis][to]) * (outer - inner));
    };

    // The two halves of a fold must meet, whatever their bends.
    const int last = count(0) - 1;
    const int top = count(1) - 1;
    const auto reachAt = [&](int j)
    {
        const int i = last / 8;
        return last > 16
                       && length(node(i, j) - node(last - i, j))
                              < 4 * length(node(i + 1, j) - node(i, j))
                   ? 1
                   : 0.5;
    };
    const std::array<double, 2> reaches{reachAt(0), reachAt(top)};

    std::vector<Vec3> all;
    std::vector<Vec3> row(count(0));
    for (int j = -1; j <= top + 1; ++j)
    {
        for (int i = 0; i <= last; ++i)
        {
            row[i] = j < 0     ? beyond(node(i, 0), node(i, 1), 1, 0, 1, reaches[0])
                     : j > top ? beyond(node(i, top), node(i, top - 1), 1, top, top - 1, reaches[1])
                               : node(i, j);
        }
        if (!periodic_) all.push_back(beyond(row[0], row[1], 0, 0, 1, 0.5));
        all.insert(all.end(), row.begin(), row.end());
        all.push_back(periodic_ ? row[0]
                                : beyond(row[last], row[last - 1], 0, last, last - 1, 0.5));
    }
    nodes_.swap(all);
    if (!periodic_) indices_[0].insert(indices_[0].begin(), -0.5);
    indices_[0].push_back(size[0] - (periodic_ ? 0 : 0.5));
    indices_[1].insert(indices_[1].begin(), -reaches[0]);
    indices_[1].push_back(size[1] - 1 + reaches[1]);
}

std::optional<LonLatBox> CurvedGrid::boxOfPiece(int i, int j) const
{
    const std::array corners{place(i, j), place(i + 1, j), place(i + 1, j + 1), place(i, j + 1)};
    const double origin = angles_[corners[0]][0];
    Interval lons;
    Interval lats;
    double side = 0;
    for (int k = 0; k < 4; ++k)
    {
        const double own = length(nodes_[corners[k]] - nodes_[corners[(k + 1) % 4]]);
        if (!(own <= longest_)) return std::nullopt;
        side = std::max(side, own);
        lons.include(std::remainder(angles_[corners[k]][0] - origin, 2 * pi));
        lats.include(angles_[corners[k]][1]);
    }

    // A side bulges towards the pole, by under a quarter of its length times the longitudes that it spans.
    if (lons.width() > 0.9 * pi)
        return lats.middle() > 0 ? LonLatBox{0, 2 * pi, lats.low, pi / 2}
                                 : LonLatBox{0, 2 * pi, -pi / 2, lats.high};
    const double bulge = side * lons.width() / 4;
    return LonLatBox{origin + lons.low, lons.width(), std::max(lats.low - bulge, -pi / 2),
                     std::min(lats.high + bulge, pi / 2)};
}

EvenGrid CurvedGrid::cover(double fineness) const
{
    const auto forBoxes = [&](const auto& visit)
    {
        for (int j = 0; j + 1 < count(1); ++j)
        {
            for (int i = 0; i + 1 < count(0); ++i)
            {
                if (const auto box = boxOfPiece(i, j)) visit(*box);
            }
        }
    };

    // Longitudes count from a degree that nothing reaches into, if there is one.
    std::array<bool, 360> reached{};
    Interval lats;
    forBoxes(
        [&](const LonLatBox& box)
        {
            lats.include({box.south, box.north});
            for (int degree = int(box.west * 180 / pi + 360);
                 degree <= int((box.west + box.width) * 180 / pi + 360); ++degree)
                reached[degree % 360] = true;
        });
    LonLatBox frame{0, 2 * pi, lats.low, lats.high};
    if (const auto free = std::find(reached.begin(), reached.end(), false); free != reached.end())
    {
        const double opposite = (double(free - reached.begin()) + 180.5) * pi / 180;
        Interval lons;
        forBoxes(
            [&](const LonLatBox& box)
            {
                const double west = opposite + std::remainder(box.west - opposite, 2 * pi);
                lons.include({west, west + box.width});
            });
        frame.west = std::remainder(lons.low, 2 * pi);
        frame.width = lons.width();
    }

    const auto countOf = [&](double span)
    { return static_cast<int>(std::clamp(std::ceil(span * fineness / step_), 4.0, 4e6)); };
    return {frame, countOf(frame.width * std::cos(std::clamp(0.0, lats.low, lats.high))),
            countOf(lats.width())};
}

//- `turns` has the points of the tile's longitudes on the equator, and of its latitudes on the first meridian
void CurvedGrid::drawPiece(int i, int j, const EvenGrid& grid, const Tile& tile,
                           const std::array<std::vector<Vec3>, 2>& turns) const
{
    const double height = (grid.frame.north - grid.frame.south) / grid.nRows;
    const double near = angles_[place(i, j)][1];
    if (near + 2.5 * longest_ < grid.lat(tile.rows.first)
        || near - 2.5 * longest_ > grid.lat(tile.rows.end - 1))
        return;
    const std::optional<LonLatBox> box = boxOfPiece(i, j);
    if (!box) return;

    const auto between = [](double low, double high, const Span& all)
    {
        const auto index = [&](double x) { return static_cast<int>(std::clamp(x, -1e9, 1e9)); };
        return all.within({index(std::ceil(low - 0.501)), index(std::floor(high - 0.499)) + 1});
    };
    const Span rows = between((box->south - grid.frame.south) / height,
                              (box->north - grid.frame.south) / height, tile.rows);
    const double width = grid.frame.width / grid.nColumns;
    const double west =
        box->west - grid.frame.west - 2 * pi * std::floor((box->west - grid.frame.west) / (2 * pi));

    for (const auto& [di, dj] : {std::pair{0, 0}, {1, 1}})
    {
        // A triangle, from one corner along the two axes
        const Vec3& origin = node(i + di, j + dj);
        const Vec3 a = node(i + 1 - di, j + dj) - origin;
        const Vec3 b = node(i + di, j + 1 - dj) - origin;
        const Vec3 normal = cross(a, b);
        const Vec3 ofA = cross(b, origin);
        const Vec3 ofB = cross(origin, a);
        const std::array<double, 2> start{indices_[0][i + di], indices_[1][j + dj]};
        const std::array<double, 2> span{indices_[0][i + 1 - di] - start[0],
                                         indices_[1][j + 1 - dj] - start[1]};
        for (const double turn : {0.0, 2 * pi})
        {
            const Span columns =
                between((west - turn) / width, (west - turn + box->width) / width, tile.columns);
            for (int row = rows.first; row < rows.end && !columns.empty(); ++row)
            {
                const Vec3& ring = turns[1][row - tile.rows.first];
                Spot* const line =
                    &spots_[static_cast<std::size_t>(row - tile.rows.first) * tile.columns.size()];
                for (int column = columns.first - tile.columns.first;
                     column < columns.end - tile.columns.first; ++column)
                {
                    const Vec3 p{ring.x * turns[0][column].x, ring.x * turns[0][column].y, ring.z};
                    const double scale = 1 / dot(p, normal);
                    const double s = scale * dot(p - origin, ofA);
                    const double t = scale * dot(p - origin, ofB);
                    if (s >= -1e-6 && t >= -1e-6 && s + t <= 1 + 1e-6)
                        line[column] = {float(start[0] + s * span[0]),
                                        float(start[1] + t * span[1])};
                }
            }
        }
    }
}

const std::vector<CurvedGrid::Spot>& CurvedGrid::locate(const EvenGrid& grid,
                                                        const Tile& tile) const
{
    const std::vector<double> key{grid.lon(tile.columns.first), grid.lon(tile.columns.end),
                                  double(tile.columns.size()),  grid.lat(tile.rows.first),
                                  grid.lat(tile.rows.end),      double(tile.rows.size())};
    if (std::exchange(located_, key) == key) return spots_;

    std::array<std::vector<Vec3>, 2> turns;
    for (int column = tile.columns.first; column < tile.columns.end; ++column)
        turns[0].push_back(fromAngles(grid.lon(column), 0));
    for (int row = tile.rows.first; row < tile.rows.end; ++row)
        turns[1].push_back(fromAngles(0, grid.lat(row)));
    spots_.assign(turns[0].size() * turns[1].size(), {NAN, NAN});

    // Where the grid overlaps itself, its own pieces cover the borders that were added.
    for (const bool borders : {true, false})
    {
        for (int j = 0; j + 1 < count(1); ++j)
        {
            for (int i = 0; i + 1 < count(0); ++i)
            {
                if (borders
                    == (j == 0 || j + 2 == count(1)
                        || (!periodic_ && (i == 0 || i + 2 == count(0)))))
                    drawPiece(i, j, grid, tile, turns);
            }
        }
    }
    return spots_;
}

Vec3 CurvedGrid::direction(const Spot& spot, int axis) const
{
    std::array<int, 2> first{};
    std::array<double, 2> share{};
    for (const int k : {0, 1})
    {
        const std::vector<double>& all = indices_[k];
        first[k] = static_cast<int>(std::upper_bound(all.begin() + 1, all.end() - 1, spot[k])
                                    - all.begin())
                   - 1;
        share[k] = (spot[k] - all[first[k]]) / (all[first[k] + 1] - all[first[k]]);
    }

    // Central differences at the corners, so that the direction does not jump from piece to piece
    Vec3 sum;
    for (int corner = 0; corner < 4; ++corner)
    {
        const std::array<int, 2> at{first[0] + corner % 2, first[1] + corner / 2};
        const double weight = (corner % 2 == 1 ? share[0] : 1 - share[0])
                              * (corner / 2 == 1 ? share[1] : 1 - share[1]);
        Vec3 along;
        for (const int way : {-1, 1})
        {
            std::array<int, 2> next = at;
            next[axis] = std::clamp(at[axis] + way, 0, count(axis) - 1);
            const Vec3 step = node(next[0], next[1]) - node(at[0], at[1]);
            if (length(step) > 0 && length(step) <= longest_) along = along + way * unit(step);
        }
        if (length(along) > 0) sum = sum + weight * unit(along);
    }
    return sum;
}

} // namespace sphereNumerics
