// SPDX-License-Identifier: GPL-3.0-or-later
// Where polynomials can be trusted, and the bounds that a step made with them must keep.
#pragma once

#include "numerics/reconstruction/PolynomialReconstruction.H"
#include "numerics/sweep/PackedMesh.H"

namespace sphereNumerics
{

//- What each cell's neighbours show of a field
struct Smoothness
{
    //- The greatest difference between the states either side of its edges. It is O(h^order) where
    //  the field is smooth, and a fair part of any jump.
    Array mismatch;

    //- The sum of its neighbours' excesses over it; and the part of that which they all have too
    Array curvature;
    Array commonCurvature;

    Array lowest;
    Array highest;

    explicit Smoothness(const PackedMesh& mesh)
        : mismatch(mesh.nCells()), curvature(mismatch), commonCurvature(mismatch), lowest(mismatch),
          highest(mismatch)
    {
    }

    void measure(const PackedMesh& mesh, const double* u, const EdgeStates& states,
                 double* edgeScratch);
};

//- Bounds are the range within two cells, since one does not surround a polar cell. They open at a
//  peak that is concave that far, so that it can pass from cell to cell; a jump's shoulder is not.
struct Limits
{
    //- Cells this many sides from an owned one need their polynomials: limiting an owned cell
    //  involves its neighbours' edges, and so their neighbours
    static constexpr int reach = 2;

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
