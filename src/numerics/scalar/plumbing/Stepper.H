// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/plumbing/Role.H"
#include "numerics/sweep/Scope.H"

#include <optional>

namespace sphereNumerics
{

struct Limits;

//- Godunov's step of a field, and the corrections that its scheme would like to make
struct PendingCorrection
{
    double* u = nullptr;
    double* wanted = nullptr;
    const Limits* limits = nullptr;

    //- The coefficients of the linear flux, and the greatest magnitude of what they multiply
    const double* carrying = nullptr;
    double scale = 0;

    std::array<double*, 2> cellScratch{};
};

struct Step
{
    //- Valid in the halo too
    const double* u;

    double* next;
    double from;
    double to;

    //- The range that u has had, and that enters, over all ranks; no bounded scheme leaves it
    Interval bounds;

    //- The boundary conditions, whose Riemann problems have been solved against u
    const ScalarBoundary& rim;

    //- Unless u is passive, `next` gets the new amount
    Role role{};

    //- For a stepper that keeps rest. A step of a class reports only its outflow.
    Scope scope{};

    //- What is conserved
    const double* amount() const { return role.is<role::Passive>() ? u : role.weighting().amount; }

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

    //- The integral and the range of the new values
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

    //- How many Gauss points the flux must have on each edge
    virtual int nGaussPoints() const { return 0; }

    virtual bool bounded() const = 0;

    //- Whether a step is one sweep, in which a linear flux leaves empty cells alone (EmptyCells.H)
    virtual bool keepsRest() const { return false; }

    virtual StepReport advance(EdgeFlux& flux, const Step& step) = 0;

    //- Make a step, in which a scheme whose corrections are linear in u leaves them pending
    virtual StepReport advanceUncorrected(EdgeFlux& flux, const Step& step,
                                          std::optional<PendingCorrection>& /*pending*/)
    {
        return advance(flux, step);
    }

    //- The step's fluxes, with corrections that keep the bounds if they act for `duration`.
    //  That is the step's length; or, with a step of no length, that of an implicit upwind step.
    virtual EdgeRecord trace(EdgeFlux& flux, const Step& step, double duration) = 0;
};

} // namespace sphereNumerics
