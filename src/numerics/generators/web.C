// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/generators/Charts.H"

#include <algorithm>

namespace sphereNumerics
{
namespace
{

constexpr int fewestInRing = 4;

//- A ring's cells are `width` equatorial ones wide, but the last may be wider
struct Ring
{
    int count;
    int width;

    bool operator<(const Ring& other) const { return count < other.count; }
};

//- The ring with its cells merged, or unchanged if no merge is possible
Ring merged(const Web& web, const Ring& ring)
{
    for (const int factor : {2, 3, 5})
    {
        if ((web.inPairs || ring.count % factor == 0) && ring.count / factor >= fewestInRing)
            return {ring.count / factor, ring.width * factor};
    }
    return ring;
}

//- The width of the cells of ring j, at their middle, in equatorial cells
double trueWidth(const Web& web, int j, const Ring& ring)
{
    return std::sin((j + 0.5) * pi / web.nLatitude) * ring.width;
}

std::vector<Ring> ringsOf(const Web& web)
{
    const double narrow = web.mergeBelow * (1 - 1e-12);
    Ring ring{web.nLongitude, 1};
    std::vector<Ring> rings(web.nLatitude, ring);
    for (int j = (web.nLatitude - 1) / 2 - 1; j >= 0; --j)
    {
        if (trueWidth(web, j, ring) < narrow) ring = merged(web, ring);
        while (trueWidth(web, j, ring) < narrow / 2 && merged(web, ring) < ring)
            ring = merged(web, ring);
        rings[j] = rings[web.nLatitude - 1 - j] = ring;
    }
    return rings;
}

//- x counts eastward from longitude 0, and y northward from the south pole
class WebChart final : public Charts
{
    std::vector<Ring> rings_;
    long nx_;
    long ny_;

    double lon(double x) const { return 2 * pi * x / double(nx_); }
    double lat(double y) const { return (y - double(ny_) / 2) / double(ny_) * pi; }

    //- The unrefined cell of ring j that holds x
    Cell wholeCell(long x, long j) const
    {
        const long width = rings_[j].width * unit;
        const long last = (rings_[j].count - 1) * width;
        return x < last ? Cell{0, 0, x - x % width, j * unit, width}
                        : Cell{0, 0, last, j * unit, nx_ - last};
    }

public:
    WebChart(const Web& web, int levels)
        : Charts(levels), rings_(ringsOf(web)), nx_(web.nLongitude * unit),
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
        { return long((angle / pi + 0.5) * double(rings_.size())); };
        const long end = std::min<long>(ringAt(box.north) + margin + 1, ny_ / unit);
        for (long j = std::max(0L, ringAt(box.south) - margin); j < end; ++j)
        {
            const long n = rings_[j].count;
            const long width = rings_[j].width * unit;
            const auto indexAt = [&](double angle)
            {
                const double turns = std::floor(angle / (2 * pi));
                const auto x = long((angle / (2 * pi) - turns) * double(nx_));
                return long(turns) * n + std::min(x / width, n - 1);
            };
            const long first = indexAt(box.west) - margin;
            const long count = std::min(n, indexAt(box.west + box.width) + margin + 2 - first);
            for (long i = first; i < first + count; ++i)
                cells.push_back(wholeCell((i % n + n) % n * width, j));
        }
        return cells;
    }

    Cell cellAt(int /*chart*/, double x, double y, int level) const override
    {
        const long row = std::clamp(long(std::floor(y)), 0L, ny_ - 1);
        const long column = (long(std::floor(x)) + nx_) % nx_;
        const Cell whole = wholeCell(column, row / unit);
        const long width = whole.width >> level;
        return {0, level, column - (column - whole.x) % width, row - row % (unit >> level), width};
    }
};

} // namespace

Polygons Web::polygons(const Selection& selection) const
{
    return selectCells(WebChart(*this, deepestLevel(selection.refinements)), selection);
}

std::vector<int> Web::ringSizes() const
{
    std::vector<int> sizes;
    for (const Ring& ring : ringsOf(*this))
        sizes.push_back(ring.count);
    return sizes;
}

bool Web::leavesSlivers() const
{
    const Ring polar = ringsOf(*this).front();
    return polar.count >= 3 * fewestInRing
           && trueWidth(*this, 0, polar) < mergeBelow / 2 * (1 - 1e-12);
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
    const std::vector<Ring> rings = ringsOf(*this);
    Polygons result;

    // Parallel j is the south side of ring j, and has the vertices of the finer ring beside it.
    std::vector<int> first;
    std::vector<Ring> parallels;
    for (int j = 0; j <= nLatitude; ++j)
    {
        const Ring parallel =
            j == 0 || j == nLatitude ? Ring{1, nLongitude} : std::max(rings[j - 1], rings[j]);
        first.push_back(static_cast<int>(result.vertices.size()));
        parallels.push_back(parallel);
        const double lat = (j - nLatitude / 2.0) / nLatitude * pi;
        const double toCircle = double(nLongitude) / parallel.width;
        for (int i = 0; i < parallel.count; ++i)
            result.vertices.push_back(fromAngles(2 * pi * i / toCircle, lat));
    }

    for (int j = 0; j < nLatitude; ++j)
    {
        // The vertex of cell i's west side on a parallel
        const auto vertex = [&](int i, int p)
        {
            if (parallels[p].count == 1) return 0;
            return i == rings[j].count ? parallels[p].count
                                       : i * rings[j].width / parallels[p].width;
        };
        const auto addCorner = [&](int k, int p)
        { result.corners.push_back(first[p] + k % parallels[p].count); };
        for (int i = 0; i < rings[j].count; ++i)
        {
            for (int k = vertex(i, j); k <= vertex(i + 1, j); ++k)
                addCorner(k, j);
            for (int k = vertex(i + 1, j + 1); k >= vertex(i, j + 1); --k)
                addCorner(k, j + 1);
            result.closeCell();
        }
    }
    return result;
}

} // namespace sphereNumerics
