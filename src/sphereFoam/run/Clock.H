// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/stepping/StepControl.H"

#include "Time.H"
#include "argList.H"

#include <functional>

namespace Foam::sphere
{

//- OpenFOAM's Time for an explicit solver: no step exceeds maxCo, write times and endTime are met
//  exactly, a restart takes the steps that an unbroken run would, and a write that fails is an error
class Clock : public Time
{
    sphereNumerics::StepControl control_;

    //- Write times are counted from here: the start of the first run, not of a restart
    scalar origin_;

    scalar start_;
    scalar greatestMaxCo_ = 1;
    scalar defaultMaxCo_ = sphereNumerics::StepControl::defaultMaxCo;
    dictionary restored_;
    bool saidDivided_ = false;
    bool saidCeiling_ = false;
    scalar reportedProgress_ = -1;
    scalar reportedAt_ = 0;
    scalar startedAt_ = -1;

    //- Wall-clock times, for the closing line: when the program began and the present step did, and
    //  how long all steps have taken without their writing
    scalar launchedAt_;
    scalar stepBeganAt_ = -1;
    scalar stepping_ = 0;

    fileName writeMarker() const;
    void restore();
    bool reached(scalar target) const;
    scalar nextWriteTime() const;
    void readControls();
    void moveTo(scalar t, bool write);
    void purge();
    void endStep();
    void readDict() override;

public:
    //- Called when controlDict has been edited, before any new function object runs
    std::function<void()> onEdit;

    explicit Clock(const argList& args);

    //- For a scheme that is stable beyond a Courant number of 1: the new limit, and default
    void allowMaxCo(scalar greatest);

    //- What the solver stored with the start time; empty on a first run
    const dictionary& restored() const { return restored_; }

    //- As Time::run: runs the function objects, and reads what has been edited
    bool running();

    //- One time step, of as many substeps as it needs. Errors are given in the name of `physics`.
    void advance(sphereNumerics::System& system, const dictionary& physics);

    bool ended() const { return reached(endTime_); }

    //- The greatest of the last time step
    scalar courantNumber() const { return control_.courant; }

    //- Start a paragraph of the log if one is due; the solver may then add lines, and must end it
    bool beginReport();
    void endReport();

    //- At a write time: write the registered fields, and what the solver wants back on a restart
    void writeWith(const dictionary& solverState);
};

} // namespace Foam::sphere
