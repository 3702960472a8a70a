// SPDX-License-Identifier: GPL-3.0-or-later
// Bilinear interpolation between a grid's points, for cells that are finer than its boxes.
#pragma once

#include "numerics/grids/remapping.H"

namespace sphereNumerics
{

//- Part of a tile, with the boxes round it. A value is a mean of the nearest points that have one,
//  so it is continuous, makes no new extremum, and is held level towards a hole or a file's edge.
class LinearValues
{
public:
    //- A cell's middle, and the longitudes and latitudes that it spans
    struct Extent
    {
        double lon;
        double lat;
        double width;
        double height;

        Extent(const OrderedMesh& mesh, int cell);
    };

    //- `inner` is what was read of `part`. The rest is read only if a cell needs it.
    LinearValues(const TiledValues& values, const Tile& part, const std::vector<double>& inner);

    //- What a box that has a value gives to a cell. Along an axis on which the cell is no finer
    //  than the box, that value is constant.
    double operator()(const Extent& cell, int column, int row);

private:
    const TiledValues& values_;
    Tile part_;
    const std::vector<double>& inner_;

    //- The values of the part, and of one more column and row on each side
    std::vector<double> padded_;

    void pad();
    double& at(int column, int row);

    //- The mean of the row beside a pole, which is the pole's own value; NaN unless it is whole
    double meanOfRow(int row) const;
};

} // namespace sphereNumerics
