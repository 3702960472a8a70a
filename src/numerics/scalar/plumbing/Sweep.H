// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/plumbing/Stepper.H"

namespace sphereNumerics
{

//- What the kernels of a scalar's step work on. They take it by value, to keep it in registers.
struct Sweep
{
    const PackedMesh& mesh;
    const Basis& basis;
    const ScalarBoundary& rim;

    //- The edges' coefficients over the step, with a row for each of the basis
    const double* coefficients;
    std::ptrdiff_t coefficientStride;

    //- The flux's own, which differ from those unless u is passive
    const double* velocities;
    const Role& role;

    const double* u;
    const double* amount;
    double* next;
    double dt;

    // The rest are the mesh's windows, through which each stage hands its results to the next.

    //- For cells: the bounds to keep, and the basis's functions and slopes at u
    double* lowest;
    double* highest;
    double* cellTable;
    std::ptrdiff_t cellStride;

    //- For edges: the states either side, and the fastest wave between the two cells' values
    double* left;
    double* right;
    double* speed;

    //- Room for the basis's functions on one run of edges
    double* edgeTables;

    // A window is reused, under a second name, once it has been read.
    double* godunov() const { return left; }
    double* correction() const { return right; }
    double* inflowShare() const { return highest; }
    double* outflowShare() const { return lowest; }

    //- `scratch` is sized as needed, and holds the windows
    Sweep(const PackedMesh& packed, EdgeFlux& flux, const Step& step, Array& scratch);

    //- Before Godunov's step: turn the bounds on u into bounds on what is conserved
    void scaleBounds(const Run& cells) const
    {
        role.scaleBounds(cells.first, cells.count, lowest + cells.slot, highest + cells.slot);
    }
};

} // namespace sphereNumerics
