// SPDX-License-Identifier: GPL-3.0-or-later
// The one traversal of a mesh's schedule, which every scheme of either set of equations uses.
#pragma once

#include "numerics/sweep/Scope.H"

namespace sphereNumerics
{

//- Layers of cells, counted across vertices, that a sweep reads beyond a rank's own
constexpr int sweepHaloLayers = 3;

//- The work of one sweep, a run at a time. Each stage finds done what it reads of the one before.
class Pass
{
public:
    virtual ~Pass() = default;

    //- The cells from `first` up to `end`, each on its own, before any stage reads them
    virtual void prepare(int /*first*/, int /*end*/) {}

    //- From cells and their neighbours to the states at their edges
    virtual void reconstruct(const Run& cells) = 0;

    //- From the states either side of edges to their fluxes
    virtual void solve(const Run& edges) = 0;

    //- From the fluxes round cells to what those can give and take
    virtual void collect(const Run& cells) = 0;

    //- From the fluxes, and what `collect` found either side of them, to the new values
    virtual void update(const Run& /*cells*/) {}

    // Only a pass that sweeps classes needs the rest.

    //- The window in which `solve` leaves each edge's fastest wave, times its length
    virtual const double* waveSpeeds() const { return nullptr; }

    //- After `update`: add to each field's sum what leaves the link's cell in a time
    virtual void addCrossing(const ClassLink& /*at*/, double /*time*/, double* /*sums*/) const {}
};

//- Boundary conditions, which a sweep puts in between the stages of a pass, an edge at a time.
//  To the pass itself, a cell is its own neighbour across the rim.
class Boundary
{
public:
    virtual ~Boundary() = default;

    //- After `reconstruct` has given the inner state
    virtual void putOuterState(const OnRim& /*at*/) {}

    //- After `solve`
    virtual void constrainFlux(const OnRim& /*at*/) {}

    //- After `update`, for a rank's own cells
    virtual void countOutflow(const OnRim& /*at*/) {}
};

//- Each stage gets only the parts of runs that updating the scope needs. Other cells of the
//  same packets get results that mean nothing.
void traverse(const PackedMesh& mesh, Pass& pass, Boundary& boundary, const Scope& scope = {});

} // namespace sphereNumerics
