// SPDX-License-Identifier: GPL-3.0-or-later
// Conservative remapping between a mesh and a grid.
#pragma once

#include "numerics/grids/Overlaps.H"
#include "numerics/mesh/LonLatBox.H"

#include <functional>
#include <optional>

namespace sphereNumerics
{

//- A value for each box of a grid. They may be far too many to hold at once
struct TiledValues
{
    Grid grid;

    //- Where the grid is cut into tiles: ascending, from 0 to the number of columns or rows
    std::vector<int> columnCuts;
    std::vector<int> rowCuts;

    //- Reads the values of part of one tile, row by row; NaN for what is missing
    std::function<std::vector<double>(const Tile&)> read;

    //- What to use for a missing box; nothing leaves it out
    std::function<std::optional<double>(int column, int row)> standIn;

    //- Whether cells that are finer than a box see values that are linear between the grid's points
    bool linear = false;
};

//- The averages of some cells; 0 in the others, and NaN where over a thousandth of a cell was left
//  out. Only what they reach is read, a tile at a time, column by column. With `shares`, a cell
//  has the mean of what was not left out, and its share says how much of it that is.
std::vector<double> averageOverCells(const OrderedMesh& mesh, const std::vector<int>& cells,
                                     const TiledValues& values,
                                     std::vector<double>* shares = nullptr);

//- From a mesh's cells to the equal boxes into which a frame is cut, for any number of fields
class BoxAverages
{
    struct Share
    {
        std::size_t box;
        int cell;
        double area;
    };

    const Ranks& ranks_;
    std::vector<Share> shares_;

public:
    std::vector<double> lonEdges;
    std::vector<double> latEdges;

    //- Row by row: the part of each box that the mesh covers
    std::vector<double> areas;

    //- Both this and the averages are collective
    BoxAverages(const OrderedMesh& mesh, const Ranks& ranks, const LonLatBox& frame, int nColumns,
                int nRows);

    //- Over those parts; NaN where there is none
    std::vector<double> operator()(const std::vector<double>& cellValues) const;
};

} // namespace sphereNumerics
