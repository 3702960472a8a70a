// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/sweep/PackedMesh.H"

namespace sphereNumerics
{

//- A field either side of each edge, in the mesh's edge window. Each side is a Legendre series in
//  s, which runs from -1 to 1 in the edge's direction: mean + slope s + bend (3 s^2 - 1)/2.
class EdgeStates
{
    std::ptrdiff_t side_;
    Array values_;

public:
    enum Term
    {
        mean,
        slope,
        bend,
        nTerms
    };

    explicit EdgeStates(const PackedMesh& mesh)
        : side_(mesh.edgeWindow().stride()), values_(nTerms * termStride(mesh), 0)
    {
    }

    //- A term has left states, right states, and a place for padding to write to
    static std::ptrdiff_t termStride(const PackedMesh& mesh)
    {
        return 2 * mesh.edgeWindow().stride() + packet;
    }

    double* left(int term) { return values_.data() + term * (2 * side_ + packet); }
    double* right(int term) { return left(term) + side_; }
    const double* left(int term) const { return values_.data() + term * (2 * side_ + packet); }
    const double* right(int term) const { return left(term) + side_; }
};

//- Whether an edge's states need their bend. It is undefined on the others.
using Bent = bool (*)(const OrderedMesh&, int edge);

inline bool neverBent(const OrderedMesh& /*mesh*/, int /*edge*/)
{
    return false;
}

} // namespace sphereNumerics
