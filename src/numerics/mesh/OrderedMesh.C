// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/mesh/OrderedMesh.H"

#include <numeric>
#include <tuple>

namespace sphereNumerics
{
namespace
{

std::vector<int> ringOrder(const GraticuleShapes& graticule, int nCells)
{
    std::vector<int> order(nCells);
    std::iota(order.begin(), order.end(), 0);
    const auto before = [&](int a, int b)
    {
        const GraticuleShapes::Box& p = graticule.box(a);
        const GraticuleShapes::Box& q = graticule.box(b);
        return std::tie(p.south, p.west) < std::tie(q.south, q.west);
    };
    if (!std::is_sorted(order.begin(), order.end(), before))
    {
        std::stable_sort(order.begin(), order.end(), before);
    }

    // Part of a ring starts after its widest gap, so that the first meridian does not cut its run.
    for (auto first = order.begin(), end = first; first != order.end(); first = end)
    {
        const auto box = [&](auto cell) { return graticule.box(*cell); };
        while (end != order.end() && box(end).south == box(first).south)
            ++end;
        const auto east = [&](auto cell) { return box(cell).west + box(cell).width; };
        double widest = box(first).west + 2 * pi / graticule.step() - east(end - 1);
        auto start = first;
        for (auto cell = first + 1; cell != end; ++cell)
        {
            const double gap = box(cell).west - east(cell - 1);
            if (gap > widest + box(cell).width / 2) std::tie(start, widest) = std::pair(cell, gap);
        }
        std::rotate(first, start, end);
    }
    return order;
}

//- The first corner of the side before the one that faces east. With it first, the sides of a
//  cube's cells face south, east, north and west, ring after ring; and hexagons lie alike too.
int southWestCorner(const Polygons& polygons, int cell)
{
    // Sums and ties must not depend on the corner that was given first.
    const int n = polygons.nSides(cell);
    const int lowest = lowestCorner(polygons, cell);
    const auto corner = [&](int k)
    { return polygons.vertices[polygons.corner(cell, (lowest + k) % n)]; };
    Vec3 sum;
    for (int k = 0; k < n; ++k)
        sum = sum + corner(k);
    const Frame frame(sum);
    const double angle = pi / 2 - 2 * pi / n;
    const Vec3 ideal = std::cos(angle) * frame.east + std::sin(angle) * frame.north;
    int best = 0;
    double greatest = -1;
    for (int k = 0; k < n; ++k)
    {
        const double along = dot(unit(corner(k + 1) - corner(k)), ideal);
        if (along > greatest) std::tie(best, greatest) = std::pair(k, along);
    }
    return (lowest + best) % n;
}

//- Breadth first from the south, but a whole eastward row of cells at a time
std::vector<int> rowOrder(const Polygons& polygons, const std::vector<int>& firstCorners)
{
    const std::vector<Side> opposite = opposingSides(polygons);
    std::vector<bool> seen(polygons.size(), false);
    const auto onward = [&](int cell, bool east)
    {
        const int n = polygons.nSides(cell);
        if (n % 2 != 0) return -1;
        const int side = east ? 1 : 1 + n / 2;
        const Side& other = opposite[polygons.start[cell] + (firstCorners[cell] + side) % n];
        const bool inRow = other.cell >= 0 && !seen[other.cell] && polygons.nSides(other.cell) == n
                           && other.k == (firstCorners[other.cell] + side + n / 2) % n;
        return inRow ? other.cell : -1;
    };

    std::vector<int> order;
    order.reserve(polygons.size());
    const auto visit = [&](int found)
    {
        if (found < 0 || seen[found]) return;
        int cell = found;
        for (int before = onward(cell, false); before >= 0;
             before = cell == found ? -1 : onward(cell, false))
            cell = before;
        for (; cell >= 0; cell = onward(cell, true))
        {
            seen[cell] = true;
            order.push_back(cell);
        }
    };

    int lowest = 0;
    for (int cell = 1; cell < polygons.size(); ++cell)
    {
        if (polygons.vertices[polygons.corner(cell, 0)]
            < polygons.vertices[polygons.corner(lowest, 0)])
            lowest = cell;
    }
    std::size_t next = 0;
    for (int i = 0; i < polygons.size(); ++i)
    {
        for (visit((lowest + i) % polygons.size()); next < order.size(); ++next)
        {
            const int cell = order[next];
            for (int side = polygons.start[cell]; side < polygons.start[cell + 1]; ++side)
                visit(opposite[side].cell);
        }
    }
    return order;
}

} // namespace

OrderedMesh::OrderedMesh(Polygons polygons, const EdgeShape& shape, int nOwned)
    : polygons_(std::move(polygons)), nOwned_(nOwned)
{
    if (shape.graticule)
    {
        auto graticule = std::make_unique<GraticuleShapes>(polygons_, shape);
        sources_ = ringOrder(*graticule, nCells());
        reorder([&](int cell) { return graticule->firstCorner(cell); });
        graticule->reorder(sources_);
        graticule_ = graticule.get();
        shapes_ = std::move(graticule);
    }
    else
    {
        std::vector<int> firstCorners(nCells());
        for (int cell = 0; cell < nCells(); ++cell)
            firstCorners[cell] = southWestCorner(polygons_, cell);
        sources_ = rowOrder(polygons_, firstCorners);
        reorder([&](int cell) { return firstCorners[cell]; });
        shapes_ = greatCircleShapes(polygons_);
    }
    numberEdges();

    areas_.resize(nCells());
    for (int cell = 0; cell < nCells(); ++cell)
    {
        const bool repeat = cell > 0 && shapes_->sameShape(cell - 1, cell);
        areas_[cell] = repeat ? areas_[cell - 1] : shapes_->area(cell);
    }
}

OrderedMesh::OrderedMesh(const Polygons& polygons)
    : OrderedMesh(polygons, classifyEdges(polygons, Ranks()), polygons.size())
{
}

std::vector<int> OrderedMesh::ownedCells() const
{
    std::vector<int> cells;
    cells.reserve(nOwned_);
    for (int cell = 0; cell < nCells(); ++cell)
    {
        if (owned(cell)) cells.push_back(cell);
    }
    return cells;
}

std::vector<Vec3> OrderedMesh::centroids() const
{
    std::vector<Vec3> result(nCells());
    for (int cell = 0; cell < nCells(); ++cell)
        result[cell] = centroid(cell);
    return result;
}

void OrderedMesh::reorder(const std::function<int(int cell)>& firstCorner)
{
    Polygons sorted;
    sorted.corners.reserve(polygons_.corners.size());
    sorted.start.reserve(polygons_.start.size());
    cells_.resize(nCells());
    for (const int source : sources_)
    {
        cells_[source] = sorted.size();
        const int turn = firstCorner(source);
        for (const auto sides : {&Polygons::corners, &Polygons::patches})
        {
            if ((polygons_.*sides).empty()) continue;
            const auto begin = (polygons_.*sides).begin() + polygons_.start[source];
            std::rotate_copy(begin, begin + turn, begin + nSides(source),
                             std::back_inserter(sorted.*sides));
        }
        sorted.closeCell();
    }
    polygons_.corners.swap(sorted.corners);
    polygons_.patches.swap(sorted.patches);
    polygons_.start.swap(sorted.start);
}

int OrderedMesh::endOfRow(int first) const
{
    int end = first + 1;
    while (end < nCells() && graticule_->box(end).south == graticule_->box(first).south)
    {
        ++end;
    }
    return end;
}

//- Side by side along each row, so that the k-th edges of consecutive cells are consecutive
void OrderedMesh::numberEdges()
{
    const std::vector<Side> opposite = opposingSides(polygons_);
    sideEdges_.assign(polygons_.corners.size(), -1);
    edges_.reserve(polygons_.corners.size() / 2);
    int reached = 0;
    for (int first = 0, end = 0; first < nCells(); first = end)
    {
        // Without rings, a row is all that the one before touches.
        end = graticule_ ? endOfRow(first) : std::max(first + 1, reached);
        for (int k = 0, mostSides = 1; k < mostSides; ++k)
        {
            for (int cell = first; cell < end; ++cell)
            {
                mostSides = std::max(mostSides, nSides(cell));
                const int side = polygons_.start[cell] + k;
                if (k >= nSides(cell) || sideEdges_[side] >= 0) continue;

                const Side& other = opposite[side];
                reached = std::max(reached, other.cell + 1);
                sideEdges_[side] = nEdges();
                if (other.cell >= 0) sideEdges_[polygons_.start[other.cell] + other.k] = nEdges();
                const int patch = polygons_.patchOf(cell, k);
                if (patch >= 0) rim_.push_back(nEdges());
                edges_.push_back({polygons_.corner(cell, k), polygons_.corner(cell, k + 1), cell,
                                  patch >= 0 ? -2 - patch : other.cell});
            }
        }
    }
}

} // namespace sphereNumerics
