// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/generators/Charts.H"

#include <array>
#include <map>

namespace sphereNumerics
{

namespace
{

//- A node is a point of the cube from 0 to n along each axis; a panel's x and y are two of those
class CubeCharts final : public Charts
{
    long n_;

    //- On the cube from -1 to 1
    double coordinate(double i) const
    {
        const auto n = double(n_);
        return i == 0 || i == n ? 2 * i / n - 1 : std::tan((2 * i - n) * pi / (4 * n));
    }

    template<class Number>
    std::array<Number, 3> onPanel(int panel, Number x, Number y) const
    {
        const int normal = panel / 2;
        const bool positive = panel % 2 == 0;
        std::array<Number, 3> place{};
        place[normal] = positive ? Number(n_) : 0;
        place[(normal + 1) % 3] = positive ? x : y;
        place[(normal + 2) % 3] = positive ? y : x;
        return place;
    }

    Vec3 point(int panel, double x, double y) const
    {
        const auto [i, j, k] = onPanel(panel, x, y);
        return sphereNumerics::unit({coordinate(i), coordinate(j), coordinate(k)});
    }

    LonLatBox boundsOf(int panel, long x, long y, long width, long height) const
    {
        const auto at = [&](int a, int b)
        { return point(panel, double(2 * x + a * width) / 2, double(2 * y + b * height) / 2); };
        const Vec3 middle = at(1, 1);
        double radius = 0;
        Interval lons;
        Interval lats;
        for (int k = 0; k < 9; ++k)
        {
            const Vec3 p = at(k % 3, k / 3);
            radius = std::max(radius, angleBetween(middle, p));
            lons.include(std::remainder(longitude(p) - longitude(middle), 2 * pi));
            lats.include(latitude(p));
        }

        // The sampled points outline a cell, but not a block of them, nor one near a pole.
        const LonLatBox round = LonLatBox::round(middle, radius);
        if (width > unit || height > unit || round.width > 1) return round;
        return {longitude(middle) + lons.low, lons.width(), lats.low, lats.high};
    }

    //- Find the cells near the box, by halving a block of unrefined ones until it is one or far off
    void findNear(const Cell& block, long height, const LonLatBox& box, int margin,
                  std::vector<Cell>& found) const
    {
        const long longer = std::max(block.width, height);
        const LonLatBox round = boundsOf(block.chart, block.x, block.y, block.width, height);
        if (!round.widened(double(2L * margin * unit) / double(longer)).overlaps(box)) return;
        if (longer == unit) return found.push_back(block);
        const long half = longer / unit / 2 * unit;
        const auto [panel, level, x, y, width] = block;
        const bool across = width == longer;
        findNear({panel, 0, x, y, across ? half : width}, across ? height : half, box, margin,
                 found);
        findNear(
            {panel, 0, across ? x + half : x, across ? y : y + half, across ? width - half : width},
            across ? height : height - half, box, margin, found);
    }

public:
    CubeCharts(int n, int levels) : Charts(levels), n_(n * unit) {}

    Node node(int chart, long x, long y) const override { return onPanel(chart, x, y); }

    Vec3 position(const Node& node) const override
    {
        return sphereNumerics::unit({coordinate(double(node[0])), coordinate(double(node[1])),
                                     coordinate(double(node[2]))});
    }

    Vec3 centre(const Cell& cell) const override
    {
        const double half = double(cell.width) / 2;
        return point(cell.chart, double(cell.x) + half, double(cell.y) + half);
    }

    LonLatBox bounds(const Cell& cell) const override
    {
        return boundsOf(cell.chart, cell.x, cell.y, cell.width, cell.width);
    }

    std::vector<Cell> cellsNear(const LonLatBox& box, int margin) const override
    {
        std::vector<Cell> found;
        for (int panel = 0; panel < 6; ++panel)
            findNear({panel, 0, 0, 0, n_}, n_, box, margin, found);
        return found;
    }

    Cell cellAt(int chart, double x, double y, int level) const override
    {
        const Vec3 p = point(chart, x, y);
        const std::array<double, 3> c{p.x, p.y, p.z};
        int normal = 0;
        for (int axis = 1; axis < 3; ++axis)
            normal = std::abs(c[axis]) > std::abs(c[normal]) ? axis : normal;
        const long side = unit >> level;
        const auto index = [&](int axis)
        {
            const double place =
                (std::atan(c[axis % 3] / std::abs(c[normal])) * 2 / pi + 0.5) * double(n_);
            return std::clamp(long(place), 0L, n_ - 1) / side * side;
        };
        const bool positive = c[normal] > 0;
        return {2 * normal + (positive ? 0 : 1), level, index(normal + (positive ? 1 : 2)),
                index(normal + (positive ? 2 : 1)), side};
    }
};

} // namespace

Polygons cubedSphere(int n, const Selection& selection)
{
    return selectCells(CubeCharts(n, deepestLevel(selection.refinements)), selection);
}

Polygons cubedSphere(int n)
{
    using Node = Charts::Node;
    const CubeCharts charts(n, 0);
    Polygons result;
    std::map<Node, int> onSeams;
    const auto vertexAt = [&](const Node& node, bool seam)
    {
        const int next = static_cast<int>(result.vertices.size());
        const int index = seam ? onSeams.emplace(node, next).first->second : next;
        if (index == next) result.vertices.push_back(charts.position(node));
        return index;
    };

    for (int panel = 0; panel < 6; ++panel)
    {
        std::vector<int> grid;
        for (int j = 0; j <= n; ++j)
        {
            for (int i = 0; i <= n; ++i)
                grid.push_back(vertexAt(charts.node(panel, i, j), i % n == 0 || j % n == 0));
        }
        for (int j = 0; j < n; ++j)
        {
            for (int i = 0; i < n; ++i)
            {
                const int at = j * (n + 1) + i;
                result.corners.insert(result.corners.end(),
                                      {grid[at], grid[at + 1], grid[at + n + 2], grid[at + n + 1]});
                result.closeCell();
            }
        }
    }
    return result;
}

} // namespace sphereNumerics
