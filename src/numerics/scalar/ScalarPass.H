// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/Sweep.H"
#include "numerics/sweep/traversal.H"

namespace sphereNumerics
{

//- A scheme's work on a scalar. It treats a cell on the rim as its own neighbour; the boundary
//  conditions are put in here, between its stages.
class ScalarPass : public Pass
{
    class Rim;
    class Tracer;

protected:
    Sweep sweep_;

    virtual StepReport report() const = 0;

    //- After `update`: write what it added to Godunov's fluxes round some cells to a whole array
    virtual void recordApplied(const Run& /*cells*/, double* /*edges*/) const {}

    //- The same for one edge of the rim, and its cell
    virtual double appliedOnRim(int /*edge*/, int /*cell*/) const { return 0; }

public:
    explicit ScalarPass(const Sweep& sweep) : sweep_(sweep) {}

    // Either makes the whole step. The first also fills the record of a carriage that has one.
    StepReport advance(const Activity* activity = nullptr);
    EdgeRecord trace();
};

} // namespace sphereNumerics
