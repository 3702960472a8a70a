// SPDX-License-Identifier: GPL-3.0-or-later
// A bilinear function has its extremes at the corners of a rectangle. So it is enough to look at the
// grid's points within the box, and at the places where their lines cross its sides.
#include "numerics/grids/ValueRanges.H"

namespace sphereNumerics
{
namespace
{

//- A place on an axis: the grid's box that holds it, and the neighbour that has a share in its value
struct AxisPlace
{
    int own;
    int other;
    double share;
};

//- The two ends, and the points between them. A `turn` of 0 is for an axis that does not repeat.
std::vector<AxisPlace> placesAlong(const std::vector<double>& points,
                                   const std::vector<double>& edges, double turn, double from,
                                   double to)
{
    const int n = static_cast<int>(points.size());
    const auto wrapped = [&](int i)
    { return turn > 0 ? (i % n + n) % n : std::clamp(i, 0, n - 1); };
    const auto point = [&](int i) { return points[wrapped(i)] + turn * std::floor(double(i) / n); };
    const auto boxOf = [&](double x)
    {
        const double turns = turn > 0 ? std::floor((x - edges[0]) / turn) : 0;
        return static_cast<int>(turns) * n
               + static_cast<int>(
                   std::upper_bound(edges.begin() + 1, edges.end() - 1, x - turns * turn)
                   - edges.begin())
               - 1;
    };
    const auto placeOf = [&](double x)
    {
        const int own = boxOf(x);
        const int other = x < point(own) ? own - 1 : own + 1;
        const double way = point(other) - point(own);
        return AxisPlace{wrapped(own), wrapped(other), way == 0 ? 0 : (x - point(own)) / way};
    };
    std::vector<AxisPlace> places{placeOf(from), placeOf(to)};
    for (int i = boxOf(from), last = boxOf(to); i <= last; ++i)
    {
        if (point(i) > from && point(i) < to) places.push_back({wrapped(i), wrapped(i), 0});
    }
    return places;
}

} // namespace

double ValueRanges::at(int column, int row)
{
    if (!lastValues_ || column < last_.columns.first || column >= last_.columns.end
        || row < last_.rows.first || row >= last_.rows.end)
    {
        constexpr std::size_t mostHeld = 1 << 25;
        const auto i =
            std::upper_bound(values_.columnCuts.begin(), values_.columnCuts.end(), column);
        const auto j = std::upper_bound(values_.rowCuts.begin(), values_.rowCuts.end(), row);
        last_ = {{*(i - 1), *i}, {*(j - 1), *j}};
        const std::pair key(last_.columns.first, last_.rows.first);
        if (tiles_.count(key) == 0)
        {
            if (nHeld_ > mostHeld) tiles_.clear();
            nHeld_ = tiles_.empty() ? 0 : nHeld_;
            nHeld_ += (tiles_[key] = values_.read(last_)).size();
        }
        lastValues_ = tiles_[key].data();
    }
    return lastValues_[std::ptrdiff_t(row - last_.rows.first)
                           * (last_.columns.end - last_.columns.first)
                       + column - last_.columns.first];
}

ValueRanges::Found ValueRanges::in(const LonLatBox& box, const Interval& enough)
{
    const Grid& grid = values_.grid;
    const std::vector<AxisPlace> columns =
        placesAlong(grid.lons, grid.lonEdges, 2 * pi, box.west, box.west + box.width);
    Found found;
    for (const AxisPlace& y : placesAlong(grid.lats, grid.latEdges, 0, box.south, box.north))
    {
        for (const AxisPlace& x : columns)
        {
            const double own = at(x.own, y.own);
            found.whole = found.whole && !std::isnan(own);
            if (std::isnan(own)) continue;

            // Towards a hole the value is held level.
            const auto rise = [&](int column, int row, double share) {
                return share == 0 || std::isnan(at(column, row)) ? 0
                                                                 : share * (at(column, row) - own);
            };
            found.range.include(own + rise(x.other, y.own, x.share * (1 - y.share))
                                + rise(x.own, y.other, (1 - x.share) * y.share)
                                + rise(x.other, y.other, x.share * y.share));
        }
        if (found.range.low <= enough.high && found.range.high >= enough.low) break;
    }
    return found;
}

} // namespace sphereNumerics
