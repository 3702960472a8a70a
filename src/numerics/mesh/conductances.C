// SPDX-License-Identifier: GPL-3.0-or-later
// The difference of two cells over their distance is a consistent gradient only if the line between
// them is normal to their edge: not so on a cube or where cells merge. So the centroids round each
// vertex are joined into triangles, u is linear in each, and its Dirichlet integral gives
//
//     weight of a and b = (1/2) sum of cot(the angle opposite ab), over the two triangles on ab.
//
// With Delaunay's triangles that is not negative, so diffusion is monotone. On a web's rectangles
// it is the usual five-point formula.
#include "numerics/mesh/conductances.H"

#include <numeric>

namespace sphereNumerics
{
namespace
{

struct Share
{
    int first;
    int second;
    double weight;

    bool operator<(const Share& other) const
    {
        return std::tie(first, second, weight) < std::tie(other.first, other.second, other.weight);
    }
};

//- The cells round a vertex, anticlockwise, each with the corner that it has there
class Fan
{
    const OrderedMesh& mesh_;
    std::vector<Share>& shares_;
    std::vector<Side> corners_;
    std::vector<Vec3> centres_;

    //- Across the side that starts at the vertex, or the one that ends there
    Side beside(const Side& corner, bool starting) const
    {
        const int n = mesh_.nSides(corner.cell);
        const int side = starting ? corner.k : (corner.k + n - 1) % n;
        Side other{mesh_.neighbour(corner.cell, side), 0};
        const int vertex = mesh_.polygons().corner(corner.cell, corner.k);
        while (other.cell >= 0 && mesh_.polygons().corner(other.cell, other.k) != vertex)
            ++other.k;
        return other;
    }

    void add(int i, int j, double weight)
    {
        const auto [first, second] = std::minmax(corners_[i].cell, corners_[j].cell);
        if (mesh_.owned(first) || mesh_.owned(second)) shares_.push_back({first, second, weight});
    }

    double cotangent(int at, int i, int j) const
    {
        const Vec3 a = centres_[i] - centres_[at];
        const Vec3 b = centres_[j] - centres_[at];
        return dot(a, b) / std::max(length(cross(a, b)), 1e-300);
    }

    //- The centres from `first` to `last`, by the triangle whose apex sees those two the widest
    void triangulate(int first, int last)
    {
        if (last - first < 2) return;
        int apex = first + 1;
        for (int i = apex + 1; i < last; ++i)
            apex = cotangent(i, first, last) < cotangent(apex, first, last) ? i : apex;
        add(first, last, cotangent(apex, first, last) / 2);
        add(first, apex, cotangent(last, first, apex) / 2);
        add(apex, last, cotangent(first, apex, last) / 2);
        triangulate(first, apex);
        triangulate(apex, last);
    }

    //- At the rim, each two neighbours conduct through the part of their edge that leads to it
    void reachTheRim(double meridian)
    {
        const Polygons& polygons = mesh_.polygons();
        const auto [cell, k] = corners_[0];
        const Vec3 vertex = mesh_.shapes().edgePoint(polygons.corner(cell, k),
                                                     polygons.corner(cell, k + 1), -1, meridian);
        for (int i = 0; i + 1 < static_cast<int>(centres_.size()); ++i)
        {
            const Vec3 way = centres_[i + 1] - centres_[i];
            add(i, i + 1, dot(cross(centres_[i] - vertex, way), vertex) / dot(way, way));
        }
    }

public:
    Fan(const OrderedMesh& mesh, std::vector<Share>& shares) : mesh_(mesh), shares_(shares) {}

    //- Add the shares of the fan that has this corner, and return all its corners
    const std::vector<Side>& visit(const Side& corner)
    {
        corners_ = {corner};
        Side next = beside(corner, false);
        for (; next.cell >= 0 && next.cell != corner.cell; next = beside(next, false))
            corners_.push_back(next);
        const bool closed = next.cell >= 0;
        for (next = beside(corner, true); !closed && next.cell >= 0; next = beside(next, true))
            corners_.insert(corners_.begin(), next);

        // All ranks, and all fans of a web's ring, start alike and so find the same bits.
        const auto before = [&](const Side& a, const Side& b)
        { return a.k != b.k ? a.k < b.k : mesh_.centroid(a.cell) < mesh_.centroid(b.cell); };
        if (closed)
            std::rotate(corners_.begin(),
                        std::min_element(corners_.begin(), corners_.end(), before), corners_.end());
        const double meridian = mesh_.shapes().meridian(corners_[0].cell);
        centres_.clear();
        for (const Side& each : corners_)
            centres_.push_back(unit(mesh_.shapes().cellMean(each.cell, meridian)));

        closed ? triangulate(0, static_cast<int>(corners_.size()) - 1) : reachTheRim(meridian);
        return corners_;
    }
};

//- One for each pair of cells that conduct
std::vector<Share> findShares(const OrderedMesh& mesh)
{
    std::vector<Share> shares;
    std::vector<bool> seen(mesh.polygons().corners.size(), false);
    Fan fan(mesh, shares);
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        for (int k = 0; mesh.owned(cell) && k < mesh.nSides(cell); ++k)
        {
            if (seen[mesh.polygons().start[cell] + k]) continue;
            for (const Side& corner : fan.visit({cell, k}))
                seen[mesh.polygons().start[corner.cell] + corner.k] = true;
        }
    }
    std::sort(shares.begin(), shares.end());

    std::vector<Share> sums;
    for (const Share& share : shares)
    {
        if (sums.empty() || sums.back().first != share.first || sums.back().second != share.second)
            sums.push_back({share.first, share.second, 0});
        sums.back().weight += share.weight;
    }

    // A rectangle's diagonal leaves rounding. Only very flat cells that merge give less than 0.
    const auto idle = [](const Share& sum) { return sum.weight < 1e-7; };
    sums.erase(std::remove_if(sums.begin(), sums.end(), idle), sums.end());
    return sums;
}

} // namespace

Conductances::Conductances(const OrderedMesh& mesh) : start(mesh.nCells() + 1, 0)
{
    const std::vector<Share> shares = findShares(mesh);
    const auto forEachEnd = [&](const auto& visit)
    {
        for (const auto& [first, second, weight] : shares)
        {
            if (mesh.owned(first)) visit(first, Link{second, weight});
            if (mesh.owned(second)) visit(second, Link{first, weight});
        }
    };
    forEachEnd([&](int cell, const Link& /*link*/) { ++start[cell]; });
    std::partial_sum(start.begin(), start.end(), start.begin());
    links.resize(start.back());
    forEachEnd([&](int cell, const Link& link) { links[--start[cell]] = link; });

    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        const auto sideOf = [&](const Link& link)
        {
            int k = 0;
            while (k < mesh.nSides(cell) && mesh.neighbour(cell, k) != link.cell)
                ++k;
            return k;
        };
        const auto before = [&](const Link& a, const Link& b)
        {
            return sideOf(a) != sideOf(b) ? sideOf(a) < sideOf(b)
                                          : mesh.centroid(a.cell) < mesh.centroid(b.cell);
        };
        std::sort(links.begin() + start[cell], links.begin() + start[cell + 1], before);
    }
}

double rimConductance(const OrderedMesh& mesh, int edge)
{
    const OrderedMesh::Edge& ends = mesh.edge(edge);
    const Vec3 middle = mesh.shapes().edgePoint(ends.from, ends.to, 0, 0);
    const Vec3 normal = cross(mesh.shapes().edgeTangent(ends.from, ends.to, 0, 0), middle);
    return mesh.shapes().edgeLength(ends.from, ends.to)
           / dot(middle - mesh.centroid(ends.left), normal);
}

} // namespace sphereNumerics
