// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/grids/MeshMap.H"

#include "numerics/grids/sharedAreas.H"
#include "numerics/mesh/CellFinder.H"
#include "numerics/mesh/gradientWeights.H"

namespace sphereNumerics
{

namespace
{

//- The radii of circles round the cells' centroids that hold them
std::vector<double> reachesOf(const OrderedMesh& mesh, const std::vector<Vec3>& centroids)
{
    const Polygons& polygons = mesh.polygons();
    std::vector<double> reaches(mesh.nCells(), 0);
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        for (int k = 0; k < mesh.nSides(cell); ++k)
            reaches[cell] = std::max(
                reaches[cell],
                1.001 * length(polygons.vertices[polygons.corner(cell, k)] - centroids[cell]));
    }
    return reaches;
}

} // namespace

MeshMap::MeshMap(const OrderedMesh& from, const OrderedMesh& to)
    : from_(from), to_(to), starts_{0}, covered_(to.nCells(), 0)
{
    const Ranks alone;
    const CellFinder finder(to, alone);
    const std::array centroids{from.centroids(), to.centroids()};
    const std::array reaches{reachesOf(from, centroids[0]), reachesOf(to, centroids[1])};
    for (int a = 0; a < from.nCells(); ++a)
    {
        const Frame frame(centroids[0][a]);
        for (const int b : finder.near(frame.up, reaches[0][a]))
        {
            if (length(centroids[1][b] - frame.up) > reaches[0][a] + reaches[1][b]) continue;
            const double area = sharedArea(from, a, to, b);
            if (area <= 0) continue;
            const Vec3 middle =
                area > (1 - 1e-9) * to.area(b) ? centroids[1][b] : sharedMiddle(from, a, to, b);
            pieces_.push_back({a, b, area, dot(middle, frame.east), dot(middle, frame.north)});
            covered_[b] += area;
        }
        starts_.push_back(pieces_.size());
    }
}

double MeshMap::cover(int cell) const
{
    return std::min(1.0, covered_[cell] / to_.area(cell));
}

MeshMap::Values MeshMap::onPieces(const Values& values, bool linear, const Values& masses) const
{
    Values result(pieces_.size(), 0);
    std::vector<SideWeights> sides;
    for (int cell = 0; cell < from_.nCells(); ++cell)
    {
        const double own = values[cell];
        Interval range{own, own};
        std::array<double, 2> slope{};
        if (linear && starts_[cell] < starts_[cell + 1]) findGradientWeights(from_, cell, sides);
        for (int k = 0; linear && starts_[cell] < starts_[cell + 1] && k < from_.nSides(cell); ++k)
        {
            if (from_.neighbour(cell, k) < 0) continue;
            const double other = values[from_.neighbour(cell, k)];
            range.include(other);
            slope = {slope[0] + sides[k].wx * (other - own),
                     slope[1] + sides[k].wy * (other - own)};
        }

        double area = 0;
        double mass = 0;
        double moment = 0;
        for (std::size_t i = starts_[cell]; i < starts_[cell + 1]; ++i)
        {
            result[i] = slope[0] * pieces_[i].x + slope[1] * pieces_[i].y;
            area += pieces_[i].area;
            mass += masses[i];
            moment += masses[i] * result[i];
        }

        // A cell that the new mesh's rim cuts has no mean to keep.
        const double mean = mass > 0 && area > (1 - 1e-6) * from_.area(cell) ? moment / mass : 0;
        double kept = 1;
        for (std::size_t i = starts_[cell]; i < starts_[cell + 1]; ++i)
        {
            result[i] -= mean;
            if (result[i] != 0)
                kept = std::min(kept, ((result[i] > 0 ? range.high : range.low) - own) / result[i]);
        }
        for (std::size_t i = starts_[cell]; i < starts_[cell + 1]; ++i)
            result[i] = std::clamp(own + kept * result[i], range.low, range.high);
    }
    return result;
}

MeshMap::Values MeshMap::operator()(const Values& values, bool linear, const Values& density) const
{
    Values masses;
    masses.reserve(pieces_.size());
    for (const Piece& piece : pieces_)
        masses.push_back(piece.area);
    if (!density.empty())
    {
        const Values densities = onPieces(density, linear, masses);
        for (std::size_t i = 0; i < masses.size(); ++i)
            masses[i] *= std::max(densities[i], 1e-200);
    }

    const Values parts = onPieces(values, linear, masses);
    Values sums(to_.nCells(), 0);
    Values totals(to_.nCells(), 0);
    std::vector<Interval> ranges(to_.nCells());
    for (std::size_t i = 0; i < parts.size(); ++i)
    {
        sums[pieces_[i].to] += masses[i] * parts[i];
        totals[pieces_[i].to] += masses[i];
        ranges[pieces_[i].to].include(parts[i]);
    }
    for (std::size_t cell = 0; cell < sums.size(); ++cell)
        sums[cell] = totals[cell] > 0 ? std::clamp(sums[cell] / totals[cell], ranges[cell].low,
                                                   ranges[cell].high)
                                      : NAN;
    return sums;
}

} // namespace sphereNumerics
