// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/time/StepControl.H"

#include "sphereCompatibility.H"

#include <functional>
#include <vector>

namespace Foam::sphere
{

//- OpenFOAM's Time for an explicit solver: no step exceeds maxCo, write times and endTime are met
//  exactly, and whoever asks it to write, a function object too, gets the solver's own write
class Clock : public SteeredTime
{
public:
    //- With this, a later run takes the steps that this one would
    struct Memory
    {
        //- With every digit, which its name may lack
        scalar time;

        //- Write times are counted from here: the start of the first run
        scalar writeOrigin;

        sphereNumerics::StepControl::Memory steps;
    };

    //- What the solver does when the clock needs it
    struct Hooks
    {
        //- controlDict has been edited. No new function object has run yet.
        std::function<void()> edited;

        //- The present time is to be written, by way of writeFields
        std::function<void()> write;
    };

    explicit Clock(const argList& args);

    Memory memory() const { return {value(), writeOrigin_, control_.memory}; }
    void resume(const Memory& memory);

    //- Before the first step: read the controls, for equations with these limits
    void start(const sphereNumerics::CourantLimits& limits, Hooks hooks);

    //- Whether the run goes on. Runs the function objects, and reads what was edited. The last time
    //  is written unless the controls forbid it, even if it ends in an error of those two.
    bool goesOn();

    //- One time step, of as many substeps as it needs. Errors are given in the name of `physics`.
    void advance(sphereNumerics::System& system, const dictionary& physics);

    //- The most that the controls allow a step
    scalar longestStep() const;

    //- What the last time step took: its greatest Courant number, and its substeps
    const sphereNumerics::StepControl& steps() const { return control_; }

    //- At a write time, as Time::writeNow and its like make one
    bool write(bool valid = true) const override;

    //- A function object calls this before it writes some fields at another time
    bool writeTimeDict() const override;

    //- For the hook: the time's own file, and at a write time the registered fields. No older time
    //  is removed.
    bool writeFields();

    //- purgeWrite: how many times to keep, or 0 for all
    label nTimesKept() const { return purgeWrite_; }

private:
    //- Times at equal intervals
    struct Series
    {
        scalar origin;
        scalar interval;

        //- The series' next time after t; but `stop` if that comes first, or within rounding after
        scalar before(scalar stop, scalar t) const;
    };

    sphereNumerics::StepControl control_;
    sphereNumerics::CourantLimits limits_;
    Hooks hooks_;
    scalar writeOrigin_;

    // From controlDict
    scalar givenDeltaT_ = 0;
    scalar maxDeltaT_ = 0;
    bool adjusting_ = false;
    std::vector<Series> functionWrites_;

    bool writing_ = false;

    //- The start time, or the last that was written whole
    instant lastWritten_;

    scalar agreedEnd() const;
    scalar nextWriteOrEnd(scalar end) const;
    void checkReach(scalar end) const;
    void readControls();
    void readFunctionWrites();
    void moveTo(scalar t, bool write);
    void writeLastTime();
    void savingTheRun(const std::function<void()>& work);
    void readDict() override;
};

} // namespace Foam::sphere
