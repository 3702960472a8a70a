// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/plumbing/Water.H"
#include "numerics/sweep/Scope.H"
#include "numerics/time/System.H"

#include <functional>
#include <memory>

namespace sphereNumerics::shallowWater
{

//- The water that a step moves. It is recorded only if these have the sizes of the mesh's arrays.
struct Crossing
{
    //- In unit time, out of each edge's left cell
    Array mass;

    //- The share of their outflows that the cells can give
    Array supply;
};

struct WaterStep
{
    //- Valid in the halo too
    const Water& start;

    //- The totals of the start, over all ranks
    const Totals& totals;

    Water& result;
    Crossing& crossing;
    double dt;

    //- For a stepper that keeps rest. A step of a class reports only what crossed the rim.
    Scope scope{};
};

//- What a step found, on this rank's own cells
struct WaterReport
{
    //- The greatest Courant number, divided by the step
    double rate = 0;

    //- The totals of the result
    Totals totals;

    BoundaryFlow rim;
};

//- What is written besides the state, for a rank's own cells
struct Flow
{
    //- Relative
    Array vorticity;

    //- The mean momentum less mean depth times mean velocity; empty if beyond the scheme's order
    Vectors covariance;
};

//- A scheme's whole step for shallow water, with the storage that it needs
class WaterStepper
{
public:
    virtual ~WaterStepper() = default;

    virtual CourantLimits courantLimits() const { return {}; }

    //- Whether it is one sweep, which leaves level water at rest to the bit
    virtual bool keepsRest() const { return false; }

    //- Raise a flow of order 2 to the scheme's own order. Collective.
    virtual void findHighOrderOutput(const Water& /*water*/, const Totals& /*totals*/,
                                     Flow& /*flow*/)
    {
    }

    //- Collective. Hold a QuietFloatingPoint.
    virtual WaterReport advance(const WaterStep& step) = 0;

    //- For a stepper that keeps rest: each own cell's Courant number, over the step
    Array findRates(const PackedMesh& mesh, const Water& water)
    {
        RateSurvey survey(mesh);
        Water unused(mesh.nCells());
        Crossing unrecorded;
        advance({water, {}, unused, unrecorded, 0, survey.scope()});
        return std::move(survey.rates);
    }
};

//- The basin outlives the stepper
using StepperMaker = std::function<std::unique_ptr<WaterStepper>(const Basin&)>;

} // namespace sphereNumerics::shallowWater
