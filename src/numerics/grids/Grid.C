// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/grids/Grid.H"

namespace sphereNumerics
{

Grid::Grid(std::vector<double> longitudes, std::vector<double> latitudes)
    : lons(std::move(longitudes)),
      lats(std::move(latitudes)), lonEdges{(lons.back() - 2 * pi + lons.front()) / 2}, latEdges{-pi
                                                                                                / 2}
{
    for (int i = 1; i < nColumns(); ++i)
        lonEdges.push_back((lons[i - 1] + lons[i]) / 2);
    lonEdges.push_back(lonEdges.front() + 2 * pi);
    for (int j = 1; j < nRows(); ++j)
        latEdges.push_back((lats[j - 1] + lats[j]) / 2);
    latEdges.push_back(pi / 2);
}

Grid Grid::ofBoxes(std::vector<double> lonEdges, std::vector<double> latEdges)
{
    const auto middles = [](const std::vector<double>& edges)
    {
        std::vector<double> result;
        for (std::size_t i = 1; i < edges.size(); ++i)
            result.push_back((edges[i - 1] + edges[i]) / 2);
        return result;
    };
    Grid grid(middles(lonEdges), middles(latEdges));
    grid.lonEdges = std::move(lonEdges);
    grid.latEdges = std::move(latEdges);
    return grid;
}

Grid Grid::regular(int nColumns, int nRows)
{
    std::vector<double> lons(nColumns);
    std::vector<double> lats(nRows);
    for (int i = 0; i < nColumns; ++i)
        lons[i] = (i + 0.5) * 2 * pi / nColumns;
    for (int j = 0; j < nRows; ++j)
        lats[j] = (j + 0.5 - nRows / 2.0) * pi / nRows;
    return {lons, lats};
}

} // namespace sphereNumerics
