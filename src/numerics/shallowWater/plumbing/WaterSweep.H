// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/plumbing/WaterStepper.H"

namespace sphereNumerics::shallowWater
{

//- What passes between the stages of a sweep, in the mesh's windows
struct WaterWindows
{
    //- Hands out the arrays
    struct Room
    {
        const PackedMesh& mesh;
        WindowStore& store;

        double* cells() const { return store.take(mesh.cellWindow().size); }
        double* edges() const { return store.take(mesh.edgeWindow().size); }
        double* sides() const { return store.take(2 * mesh.edgeWindow().stride() + packet); }
    } room;

    // Cells, from `prepare`
    double* surface = room.cells();
    Rows3 velocity{room.cells(), room.cells(), room.cells()};

    //- |U| + 2 c at the step's start
    double* invariant = room.cells();

    //- The force, along the normal, that keeps the flow on the sphere
    double* constraint = room.cells();

    // From `reconstruct`: each cell's surface, advanced as its states are, and those states
    double* level = room.cells();
    double* sideSurface = room.sides();
    double* sideBottom = room.sides();
    Rows3 sideVelocity{room.sides(), room.sides(), room.sides()};

    // Edges, from `solve`: see EdgeFluxes
    double* mass = room.edges();
    Rows3 momentum{room.edges(), room.edges(), room.edges()};
    Rows3 imbalance{room.edges(), room.edges(), room.edges()};
    double* speed = room.edges();

    // Cells, from `collect`: the step's mean force, and the share of outflow each can supply
    Rows3 force{room.cells(), room.cells(), room.cells()};
    double* supply = room.cells();

    //- 0 where water has nowhere to go, and else 1
    double* mobile = room.cells();
};

//- What the kernels of a whole step, or of one Runge-Kutta stage, work on
struct WaterSweep
{
    const Basin& basin;

    //- The water at the start of the step, and of this stage. Both are valid in the halo.
    const Water& start;
    const Water& state;

    Water& result;
    Crossing& crossing;
    double dt;
    WaterWindows windows;
};

} // namespace sphereNumerics::shallowWater
