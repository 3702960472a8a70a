// SPDX-License-Identifier: GPL-3.0-or-later
// From one mesh to another, by the *pieces* in which their cells overlap. A field is a limited plane in each
// old cell, and its pieces there have that cell's mean. A new cell gets the mean of its pieces. So the
// integral and the range are kept, and a smooth field has an error of order 2.
#pragma once

#include "numerics/mesh/OrderedMesh.H"

namespace sphereNumerics
{

class MeshMap
{
public:
    using Values = std::vector<double>;

    //- Each is a whole mesh, and must outlive this
    MeshMap(const OrderedMesh& from, const OrderedMesh& to);

    //- The share of a new cell that the old mesh covers
    double cover(int cell) const;

    //- NaN where a new cell has no piece. Without `linear` the planes are level. With a `density`
    //  on the old mesh, it is the integral of their product that is kept.
    Values operator()(const Values& values, bool linear, const Values& density = {}) const;

private:
    struct Piece
    {
        int from;
        int to;
        double area;

        //- Where it lies, east and north of the old cell's centroid
        double x;
        double y;
    };

    const OrderedMesh& from_;
    const OrderedMesh& to_;

    //- In the order of the old cells, each of which has those from its start to the next
    std::vector<Piece> pieces_;
    std::vector<std::size_t> starts_;
    Values covered_;

    Values onPieces(const Values& values, bool linear, const Values& masses) const;
};

} // namespace sphereNumerics
