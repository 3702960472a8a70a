// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/localSteps/LocalSteps.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/run/Clock.H"

#include "volFields.H"

namespace Foam::sphere
{

//- A run's local steps: their entry in controlDict, what the log says of them, and what a restart needs
class LocalStepping
{
    const Clock& clock_;
    const Domain& domain_;
    sphereNumerics::LocalSteps& steps_;

    //- Each cell's steps to the longest, while there are classes
    std::unique_ptr<volScalarField> field_;

    int reportedPlan_ = 0;
    int nReports_ = 0;

public:
    //- `restored` is what the start time stored
    LocalStepping(const Clock& clock, const Domain& domain, sphereNumerics::LocalSteps& steps,
                  const dictionary& restored);

    //- At the start, and after an edit
    void readControls();

    //- After a step: give the classes in the log, the first few times that they change
    void report();

    //- Before a time is written
    void store(dictionary& state);

    //- Write constant/cellRanks, which gives each rank of decomposeParDict a like share of each class
    void writeRanks(sphereNumerics::System& system) const;
};

} // namespace Foam::sphere
