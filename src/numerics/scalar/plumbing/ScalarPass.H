// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/plumbing/Sweep.H"
#include "numerics/sweep/traversal.H"

namespace sphereNumerics
{

//- A scheme's work on a scalar, with the boundary conditions
class ScalarPass : public Pass, private Boundary
{
    class Recorder;

    //- Through the edges of this rank's own cells, in unit time
    long double outflow_ = 0;

    void putOuterState(const OnRim& at) final;
    void constrainFlux(const OnRim& at) final;
    void countOutflow(const OnRim& at) final;

    const double* waveSpeeds() const final { return sweep_.speed; }
    void addCrossing(const ClassLink& at, double time, double* sums) const final;

protected:
    Sweep sweep_;

    virtual StepReport report() const = 0;

    //- After `update`: write what it added to Godunov's fluxes round some cells to a whole array
    virtual void recordApplied(const Run& /*cells*/, double* /*edges*/) const {}

    //- After `update`: what it added to the flux through an edge, from its left cell to its right
    virtual double applied(int /*edge*/, int /*left*/, int /*right*/) const { return 0; }

public:
    explicit ScalarPass(const Sweep& sweep) : sweep_(sweep) {}

    // Both advance and trace make the whole step. Trace also fills the record of a density.
    StepReport advance(const Scope& scope = {});
    EdgeRecord trace();
};

} // namespace sphereNumerics
