// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/mesh/CellFinder.H"
#include "numerics/mesh/locate.H"

#include <boost/geometry/algorithms/disjoint.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace sphereNumerics
{
namespace
{

namespace geometry = boost::geometry;
using SpacePoint = geometry::model::point<double, 3, geometry::cs::cartesian>;
using SpaceBox = geometry::model::box<SpacePoint>;

//- Consecutive cells lie together, so the tree needs only one box for so many
constexpr int cellsInBox = 32;

SpaceBox cubeRound(const Vec3& p, double half)
{
    return {{p.x - half, p.y - half, p.z - half}, {p.x + half, p.y + half, p.z + half}};
}

double farthestCorner(const Polygons& polygons, int cell, const Vec3& from)
{
    double distance = 0;
    for (int k = 0; k < polygons.nSides(cell); ++k)
        distance = std::max(distance, length(polygons.vertices[polygons.corner(cell, k)] - from));
    return distance;
}

} // namespace

struct CellFinder::Tree
{
    geometry::index::rtree<std::pair<SpaceBox, int>, geometry::index::linear<16>> boxes;
};

CellFinder::CellFinder(const OrderedMesh& ordered, const Ranks& all) : mesh(ordered), ranks(all)
{
    std::vector<std::pair<SpaceBox, int>> boxes;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        const Vec3& corner = mesh.polygons().vertices[mesh.polygons().corner(cell, 0)];
        const SpaceBox box = cubeRound(corner, 2 * farthestCorner(mesh.polygons(), cell, corner));
        if (cell % cellsInBox == 0) boxes.emplace_back(box, cell);
        geometry::expand(boxes.back().first, box);
    }
    tree_ = std::make_shared<Tree>(Tree{{boxes.begin(), boxes.end()}});
}

std::vector<int> CellFinder::near(const Vec3& place, double distance) const
{
    std::vector<std::pair<SpaceBox, int>> found;
    tree_->boxes.query(geometry::index::intersects(cubeRound(place, distance)),
                       std::back_inserter(found));
    std::vector<int> cells;
    for (const auto& [box, first] : found)
    {
        for (int cell = first; cell < std::min(first + cellsInBox, mesh.nCells()); ++cell)
        {
            if (mesh.owned(cell)) cells.push_back(cell);
        }
    }
    return cells;
}

std::optional<int> CellFinder::locate(const Vec3& point) const
{
    constexpr Vec3 oblique{0.31830988, 0.57721566, 0.75199873};
    constexpr double none = -2;
    const double lon = longitude(point);
    const double lat = latitude(point);
    int found = -1;
    double best = none;
    for (const int cell : near(point, 0))
    {
        if (!holds(mesh, cell, point, lon, lat)) continue;
        const double height = dot(mesh.centroid(cell), oblique);
        if (height > best) found = cell;
        best = std::max(best, height);
    }
    const double greatest = ranks.maximum(best);
    if (greatest == none) return std::nullopt;
    return best == greatest ? found : -1;
}

std::optional<Vec3> CellFinder::nearest(const Vec3& place,
                                        const std::function<bool(int cell)>& wanted) const
{
    // The distance, and then the centroid
    using Candidate = std::array<double, 4>;
    Candidate best{3, 0, 0, 0};
    for (int doublings = -18; doublings <= 2 && best[0] > std::ldexp(1, doublings - 1); ++doublings)
    {
        for (const int cell : near(place, std::ldexp(1, doublings)))
        {
            const Vec3 c = mesh.centroid(cell);
            if (wanted(cell)) best = std::min(best, Candidate{length(c - place), c.x, c.y, c.z});
        }
    }
    std::vector<double> all(best.begin(), best.end());
    ranks.join(all);
    for (std::size_t i = 0; i < all.size(); i += 4)
        best = std::min(best, Candidate{all[i], all[i + 1], all[i + 2], all[i + 3]});
    return best[0] < 3 ? std::optional(Vec3{best[1], best[2], best[3]}) : std::nullopt;
}

double CellFinder::diameterOf(int cell) const
{
    return 2 * farthestCorner(mesh.polygons(), cell, mesh.centroid(cell));
}

} // namespace sphereNumerics
