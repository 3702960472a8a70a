// SPDX-License-Identifier: GPL-3.0-or-later
// A cell holds each vector by its east and north components, and an edge by those along its normal
// and its tangent. Between the two, a vector is carried along the great circle, keeping its angle to
// that. So it is tangent by construction, and the poles are not special.
#pragma once

#include "numerics/sweep/PackedMesh.H"

namespace sphereNumerics::systems
{

//- The directions of each cell's sides and neighbours, in the cell's own axes. Packets that are alike,
//  as round a web's ring, share one record.
class SideFrames
{
    ArrayOf<float> rows_;
    std::vector<std::size_t> starts_;

public:
    //- The first row: half the way from the centroid to the nearest side, on the unit sphere
    static constexpr int reach = 0;

    //- The rows of each side: its outward normal, which is 0 for padding; and the neighbour's east
    enum SideRow
    {
        normal = 0,
        turn = 2,
        nSideRows = 4
    };

    static constexpr int rowOf(int k, SideRow row) { return 1 + k * nSideRows + row; }

    explicit SideFrames(const PackedMesh& mesh);

    //- A cell's value in a row. Those of the rest of its packet follow.
    const float* at(std::size_t cell, std::ptrdiff_t row) const
    {
        return &rows_[starts_[cell / packet] + row * packet + cell % packet];
    }

    //- The east and north components of the outward normal of one of a cell's edges
    std::array<double, 2> normalOf(const OrderedMesh& mesh, int cell, int edge) const;
};

} // namespace sphereNumerics::systems
