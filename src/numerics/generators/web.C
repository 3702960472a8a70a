// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/generators/Charts.H"

#include <algorithm>

namespace sphereNumerics
{
namespace
{

constexpr int fewestInRing = 4;

//- The count after one merge; the same count if none is possible
int merged(int count)
{
    for (const int factor : {2, 3, 5})
    {
        if (count % factor == 0 && count / factor >= fewestInRing) return count / factor;
    }
    return count;
}

//- Of a cell in a ring of `count`, in equatorial cells
double cellWidth(const Web& web, int ring, int count)
{
    return std::sin((ring + 0.5) * pi / web.nLatitude) * web.nLongitude / count;
}

//- x counts eastward from longitude 0, and y northward from the south pole
class WebChart final : public Charts
{
    std::vector<int> sizes_;
    long nx_;
    long ny_;

    double lon(double x) const { return 2 * pi * x / double(nx_); }
    double lat(double y) const { return (y - double(ny_) / 2) / double(ny_) * pi; }

public:
    WebChart(const Web& web, int levels)
        : Charts(levels), sizes_(web.ringSizes()), nx_(web.nLongitude * unit),
          ny_(web.nLatitude * unit)
    {
    }

    Node node(int /*chart*/, long x, long y) const override
    {
        return {y % ny_ == 0 ? 0 : x % nx_, y, 0};
    }

    Vec3 position(const Node& node) const override
    {
        return fromAngles(lon(double(node[0])), lat(double(node[1])));
    }

    Vec3 centre(const Cell& cell) const override
    {
        const LonLatBox box = bounds(cell);
        return fromAngles(box.west + box.width / 2, (box.south + box.north) / 2);
    }

    LonLatBox bounds(const Cell& cell) const override
    {
        return {lon(double(cell.x)), lon(double(cell.width)), lat(double(cell.y)),
                lat(double(cell.y + height(cell)))};
    }

    std::vector<Cell> cellsNear(const LonLatBox& box, int margin) const override
    {
        std::vector<Cell> cells;
        const auto ringAt = [&](double angle)
        { return long((angle / pi + 0.5) * double(sizes_.size())); };
        const long end = std::min<long>(ringAt(box.north) + margin + 1, ny_ / unit);
        for (long j = std::max(0L, ringAt(box.south) - margin); j < end; ++j)
        {
            const long n = sizes_[j];
            const auto first = long(std::floor(box.west / (2 * pi) * double(n))) - margin;
            const long count =
                std::min(n, long(box.width / (2 * pi) * double(n)) + 2L * margin + 2);
            for (long i = first; i < first + count; ++i)
                cells.push_back({0, 0, (i % n + n) % n * (nx_ / n), j * unit, nx_ / n});
        }
        return cells;
    }

    Cell cellAt(int /*chart*/, double x, double y, int level) const override
    {
        const long row = std::clamp(long(std::floor(y)), 0L, ny_ - 1);
        const long column = (long(std::floor(x)) + nx_) % nx_;
        const long width = (nx_ / sizes_[row / unit]) >> level;
        return {0, level, column - column % width, row - row % (unit >> level), width};
    }
};

} // namespace

Polygons Web::polygons(const Selection& selection) const
{
    return selectCells(WebChart(*this, deepestLevel(selection.refinements)), selection);
}

std::vector<int> Web::ringSizes() const
{
    const double narrow = mergeBelow * (1 - 1e-12);
    std::vector<int> sizes(nLatitude, nLongitude);
    int count = nLongitude;
    for (int ring = (nLatitude - 1) / 2 - 1; ring >= 0; --ring)
    {
        if (cellWidth(*this, ring, count) < narrow) count = merged(count);
        while (cellWidth(*this, ring, count) < narrow / 2 && merged(count) < count)
        {
            count = merged(count);
        }
        sizes[ring] = sizes[nLatitude - 1 - ring] = count;
    }
    return sizes;
}

bool Web::leavesSlivers() const
{
    const int polar = ringSizes().front();
    return polar >= 3 * fewestInRing && cellWidth(*this, 0, polar) < mergeBelow / 2 * (1 - 1e-12);
}

int Web::betterLongitudeCount() const
{
    for (int distance = 1;; ++distance)
    {
        for (const int count : {nLongitude + distance, nLongitude - distance})
        {
            if (count >= fewestInRing && !Web{count, nLatitude, mergeBelow}.leavesSlivers())
            {
                return count;
            }
        }
    }
}

Polygons Web::polygons() const
{
    const std::vector<int> sizes = ringSizes();
    Polygons result;

    // Parallel j is the south side of ring j, and has the vertices of the finer ring beside it.
    std::vector<int> first;
    std::vector<int> count;
    for (int j = 0; j <= nLatitude; ++j)
    {
        first.push_back(static_cast<int>(result.vertices.size()));
        count.push_back(j == 0 || j == nLatitude ? 1 : std::max(sizes[j - 1], sizes[j]));
        const double lat = (j - nLatitude / 2.0) / nLatitude * pi;
        for (int i = 0; i < count[j]; ++i)
        {
            result.vertices.push_back(fromAngles(2 * pi * i / count[j], lat));
        }
    }

    for (int j = 0; j < nLatitude; ++j)
    {
        const int south = count[j] / sizes[j]; // Edges a cell has there; 0 at a pole
        const int north = count[j + 1] / sizes[j];
        for (int i = 0; i < sizes[j]; ++i)
        {
            for (int k = 0; k <= south; ++k)
            {
                result.corners.push_back(first[j] + (i * south + k) % count[j]);
            }
            for (int k = north; k >= 0; --k)
            {
                result.corners.push_back(first[j + 1] + (i * north + k) % count[j + 1]);
            }
            result.closeCell();
        }
    }
    return result;
}

} // namespace sphereNumerics
