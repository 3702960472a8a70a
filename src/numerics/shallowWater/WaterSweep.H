// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/WaterStepper.H"

namespace sphereNumerics::shallowWater
{

//- What passes between the stages of a sweep, in the mesh's windows
struct WaterWindows
{
    // Cells, from `prepare`
    double* surface;
    Rows3 velocity;

    //- |U| + 2 c at the step's start
    double* invariant;

    //- The share of the velocity that friction leaves after half a step
    double* unslowed;

    //- The force, along the normal, that keeps the flow on the sphere
    double* constraint;

    // From `reconstruct`: each cell's surface, advanced as its states are, and those states
    double* level;
    double* sideSurface;
    double* sideBottom;
    Rows3 sideVelocity;

    // Edges, from `solve`: see EdgeFluxes
    double* mass;
    Rows3 momentum;
    Rows3 imbalance;
    double* speed;

    // Cells, from `collect`: the step's mean force, and the share of its outflow that each can supply
    Rows3 force;
    double* supply;
};

//- What the kernels of a whole step, or of one Runge-Kutta stage, work on
struct WaterSweep
{
    const Basin& basin;

    //- Of the step, and of this stage. Both are valid in the halo.
    const Water& start;
    const Water& state;

    Water& result;
    double dt;
    WaterWindows windows;
};

//- `scratch` is sized as needed
WaterWindows carveWindows(const PackedMesh& mesh, Array& scratch);

} // namespace sphereNumerics::shallowWater
