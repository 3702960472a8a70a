// SPDX-License-Identifier: GPL-3.0-or-later
// Where polynomials can be trusted, and the bounds that a step made with them must keep.
#pragma once

#include "numerics/reconstruction/PolynomialReconstruction.H"
#include "numerics/sweep/PackedMesh.H"

namespace sphereNumerics
{

//- What each cell's neighbours show of a field
class Smoothness
{
    const PackedMesh& mesh_;

    //- In the edge window
    Array jumps_;

public:
    //- The greatest difference between the states either side of a cell's edges. It is O(h^4) or
    //  less where the field is smooth, and a fair part of any jump.
    Array mismatch;

    //- The sum of its neighbours' excesses over it; and the part of that which they all have too
    Array curvature;
    Array commonCurvature;

    Array lowest;
    Array highest;

    explicit Smoothness(const PackedMesh& mesh)
        : mesh_(mesh), jumps_(mesh.edgeWindow().size), mismatch(mesh.nCells()), curvature(mismatch),
          commonCurvature(mismatch), lowest(mismatch), highest(mismatch)
    {
    }

    // For the stages `solve`, `collect` and `update` of a sweep that reconstructs the field
    void findJumps(const Run& edges, const EdgeStates& states);
    void compare(const Run& cells, const double* u);
    void agree(const Run& cells);

    //- Measure the field's smoothness in a sweep of its own
    void measure(const PolynomialReconstruction& method, const double* u, EdgeStates& states);
};

//- Bounds are the range within two cells, since one does not surround a polar cell. They open at a
//  peak that is concave that far, so that it can pass from cell to cell; a jump's shoulder is not.
struct Limits
{
    Array lowest;
    Array highest;

    //- From 0 to 1: how far a cell's edges fall back from polynomials to linear states
    Array trouble;

    Array unitAreas;

    explicit Limits(const PackedMesh& mesh);

    //- Bounds never open beyond `range`. Only equations that steepen jumps have trouble.
    void find(const PackedMesh& mesh, const Smoothness& smoothness, const Interval& range,
              bool steepening);
};

} // namespace sphereNumerics
