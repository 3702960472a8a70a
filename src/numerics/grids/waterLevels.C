// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/grids/waterLevels.H"

namespace sphereNumerics
{

WaterLevels::WaterLevels(const OrderedMesh& mesh, const std::vector<double>& depth,
                         const std::vector<double>& bottom, double dryDepth)
    : levels(mesh.nCells()), wet(mesh.nCells(), 0), low(mesh.nCells(), 1)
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
        wet[cell] = depth[cell] > 0 ? 1 : 0;
        low[cell] = depth[cell] <= 0 && levels[cell] < nearest[cell] ? 1 : 0;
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

std::vector<double> surfaceOver(const OrderedMesh& mesh, const std::vector<double>& bottom,
                                std::vector<double> levels, const std::vector<double>& wet,
                                const std::vector<double>& low)
{
    std::vector<int> drained;
    const auto drain = [&](int cell)
    {
        levels[cell] = bottom[cell];
        drained.push_back(cell);
    };
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        levels[cell] = std::max(levels[cell], bottom[cell]);
        if (wet[cell] == 0 && low[cell] > 0) drain(cell);
    }
    while (!drained.empty())
    {
        const int cell = drained.back();
        drained.pop_back();
        for (int k = 0; k < mesh.nSides(cell); ++k)
        {
            const int other = mesh.neighbour(cell, k);
            if (other >= 0 && wet[other] == 0
                && levels[other] > std::max(bottom[other], bottom[cell]))
                drain(other);
        }
    }
    return levels;
}

} // namespace sphereNumerics
