// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/Carriage.H"
#include "numerics/sweep/Activity.H"

namespace sphereNumerics
{

struct Offer;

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

    //- In a flow that compresses; `next` then gets the new amount
    const Carriage* carriage = nullptr;

    //- If given, a scheme whose corrections are linear in u may leave them here, unmade
    Offer* offer = nullptr;

    //- For a stepper that keeps rest: the cells to visit
    const Activity* activity = nullptr;

    //- What is conserved
    const double* amount() const { return carriage ? carriage->amount : u; }

    //- Null unless u is a mixing ratio
    const Carriage::Density* density() const { return carriage ? carriage->density : nullptr; }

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

//- A scheme's whole step for a scalar conservation law, with the storage that it needs.
//  Steps are collective.
class Stepper
{
public:
    virtual ~Stepper() = default;

    //- That the flux must have on each edge
    virtual int nGaussPoints() const { return 0; }

    virtual bool bounded() const = 0;

    //- Whether it is one sweep, in which a linear flux leaves empty cells as they are: see Extent
    virtual bool keepsRest() const { return false; }

    virtual StepReport advance(EdgeFlux& flux, const Step& step) = 0;

    //- The same step's fluxes, with corrections that keep the bounds if they act for `duration`.
    //  That is the step's length; or, with a step of no length, that of an implicit upwind step.
    virtual EdgeRecord trace(EdgeFlux& flux, const Step& step, double duration) = 0;
};

} // namespace sphereNumerics
