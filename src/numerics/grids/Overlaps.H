// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/OrderedMesh.H"
#include "numerics/grids/Grid.H"

namespace sphereNumerics
{

//- The exact areas that a mesh's owned cells share with a grid's boxes.
//  Remapping with them keeps the integral, constants and the range.
class Overlaps
{
public:
    struct Overlap
    {
        std::size_t box;
        int cell;
        double area;
    };

    Overlaps(const OrderedMesh& mesh, const Grid& grid);

    //- Averages over the cells; 0 in the halo
    std::vector<double> toCells(const std::vector<double>& boxValues) const;

    //- Averages over the boxes. Collective.
    std::vector<double> toBoxes(const std::vector<double>& cellValues, const Ranks& ranks) const;

private:
    std::size_t nCells_;
    std::size_t nBoxes_;
    std::vector<Overlap> overlaps_;
};

} // namespace sphereNumerics
