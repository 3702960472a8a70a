// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/ScalarRim.H"
#include "numerics/sweep/PackedMesh.H"

namespace sphereNumerics
{

struct Step
{
    //- Valid in the halo too
    const double* u;

    double* next;
    double from;
    double to;

    //- The range that u has had, and that enters, over all ranks; no bounded scheme leaves it
    Interval bounds;

    //- It has met u
    const ScalarRim& rim;

    double length() const { return to - from; }
    double middle() const { return (from + to) / 2; }
};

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

    //- The mass that left through the rim, less what entered
    double outflow = 0;
};

//- What crossed each edge during a step
struct EdgeRecord
{
    Array godunov;

    //- Added to Godunov's flux
    Array correction;

    //- Where there is a correction: the reconstructed states, at the middle of the step
    Array left;
    Array right;

    explicit EdgeRecord(const PackedMesh& mesh)
        : godunov(mesh.nEdges()), correction(godunov), left(godunov), right(godunov)
    {
    }
};

//- A scheme's whole step for a scalar conservation law, with the storage that it needs.
//  Steps are collective.
class Stepper
{
public:
    virtual ~Stepper() = default;

    //- That the flux must have on each edge
    virtual int nGaussPoints() const { return 0; }

    virtual bool bounded() const = 0;

    virtual StepReport advance(EdgeFlux& flux, const Step& step) = 0;

    //- The same step's fluxes, with corrections that keep the bounds if they act for `duration`.
    //  That is the step's length; or, with a step of no length, that of an implicit upwind step.
    virtual EdgeRecord trace(EdgeFlux& flux, const Step& step, double duration) = 0;
};

} // namespace sphereNumerics
