// SPDX-License-Identifier: GPL-3.0-or-later
// One fused pass over the cells that makes a whole bounded step.
#pragma once

#include "numerics/flux/EdgeFlux.H"
#include "numerics/reconstruction/linear.H"
#include "numerics/stepping/Layout.H"

namespace sphereNumerics
{

//- What a step found, on this rank's own cells
struct StepReport
{
    //- The greatest Courant number, divided by the step
    double rate = 0;

    //- By how much Godunov's step left the range of a cell's neighbours
    double overshoot = 0;

    //- Of the new values
    double mass = 0;
    Interval range;
};

//- What crossed each edge during a step
struct EdgeRecord
{
    Array godunov;

    //- Added to Godunov's flux
    Array correction;

    //- The reconstructed states, at the middle of the step
    Array left;
    Array right;

    explicit EdgeRecord(const Layout& layout)
        : godunov(layout.nEdges()), correction(godunov), left(godunov), right(godunov)
    {
    }
};

//- A more accurate flux for the sweep to aim at, and the bounds to keep
struct Target
{
    const double* flux = nullptr;

    //- For each cell, from 0 to 1: how far its edges fall back from that flux to GRP's
    const double* trouble = nullptr;

    const double* lowest = nullptr;
    const double* highest = nullptr;

    //- If given, receives the part of each edge's correction that was not applied
    double* rejected = nullptr;
};

struct Sweep
{
    const Layout& layout;
    const Basis& basis;

    //- At the middle of the step
    const Coefficients& coefficients;

    const double* u;
    double* next;
    double dt;

    //- The range that u has had
    Interval bounds;

    //- Godunov's scheme if there is none
    std::optional<Limiter> limiter;

    Target target;
    EdgeRecord* record;

    //- See Step
    bool frozen;
};

//- u must be valid three cells deep into the halo. `scratch` is sized as needed.
StepReport sweep(const Sweep& step, Array& scratch);

} // namespace sphereNumerics
