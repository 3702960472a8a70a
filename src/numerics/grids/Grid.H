// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/Vec3.H"

#include <vector>

namespace sphereNumerics
{

//- A global longitude-latitude grid, in radians. Values are stored row by row, from the south.
struct Grid
{
    //- Ascending; the longitudes lie within one turn
    std::vector<double> lons;
    std::vector<double> lats;

    //- The boxes' edges: one more than the columns or rows. They span a turn, and pole to pole.
    std::vector<double> lonEdges;
    std::vector<double> latEdges;

    //- With edges halfway between the points
    Grid(std::vector<double> longitudes, std::vector<double> latitudes);

    //- With points halfway between the edges
    static Grid ofBoxes(std::vector<double> lonEdges, std::vector<double> latEdges);

    //- Equal steps, with the first edge at longitude 0
    static Grid regular(int nColumns, int nRows);

    int nColumns() const { return static_cast<int>(lons.size()); }
    int nRows() const { return static_cast<int>(lats.size()); }
    std::size_t size() const { return lons.size() * lats.size(); }
    std::size_t index(int column, int row) const { return row * lons.size() + column; }
};

} // namespace sphereNumerics
