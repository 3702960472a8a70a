// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/grids/waterLevels.H"

namespace sphereNumerics
{

WaterLevels::WaterLevels(const OrderedMesh& mesh, const std::vector<double>& depth,
                         const std::vector<double>& bottom, double dryDepth)
    : levels(mesh.nCells()), reached(mesh.nCells(), 0)
{
    for (int cell = 0; cell < mesh.nCells(); ++cell)
        levels[cell] = bottom[cell] + depth[cell];

    // A film that drains off a cliff says nothing of the level at its foot.
    const auto isFilm = [&](int cell)
    {
        for (int k = 0; k < mesh.nSides(cell); ++k)
        {
            const int other = mesh.neighbour(cell, k);
            if (other >= 0 && depth[other] > dryDepth
                && bottom[cell] - levels[other] > 5 * depth[cell])
                return true;
        }
        return false;
    };
    std::vector<double> nearest(mesh.nCells(), NAN);
    std::vector<int> front;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        if (depth[cell] <= dryDepth || isFilm(cell)) continue;
        nearest[cell] = levels[cell];
        front.push_back(cell);
    }
    for (std::size_t i = 0; i < front.size(); ++i)
    {
        const int cell = front[i];
        reached[cell] = depth[cell] > 0 || levels[cell] >= nearest[cell] ? 1 : 0;
        levels[cell] = std::min(levels[cell], nearest[cell]);
        for (int k = 0; k < mesh.nSides(cell); ++k)
        {
            const int other = mesh.neighbour(cell, k);
            if (other < 0 || !std::isnan(nearest[other])) continue;
            nearest[other] = nearest[cell];
            front.push_back(other);
        }
    }
}

} // namespace sphereNumerics
