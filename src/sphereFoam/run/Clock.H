// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/time/StepControl.H"

#include "Time.H"
#include "argList.H"

#include <functional>

namespace Foam::sphere
{

//- OpenFOAM's Time for an explicit solver: no step exceeds maxCo, and write times and endTime are
//  met exactly
class Clock : public Time
{
    sphereNumerics::StepControl control_;
    sphereNumerics::CourantLimits limits_;
    scalar writeOrigin_;

    bool reached(scalar target) const;
    scalar nextWriteTime() const;
    void readControls();
    void moveTo(scalar t, bool write);
    void readDict() override;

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

    //- Called when controlDict has been edited, before any new function object runs
    std::function<void()> onEdit;

    explicit Clock(const argList& args);

    Memory memory() const { return {value(), writeOrigin_, control_.memory}; }
    void resume(const Memory& memory);

    //- Before the first step: read the controls, for equations with these limits
    void start(const sphereNumerics::CourantLimits& limits);

    //- As Time::run: runs the function objects, and reads what has been edited
    bool running();

    //- One time step, of as many substeps as it needs. Errors are given in the name of `physics`.
    void advance(sphereNumerics::System& system, const dictionary& physics);

    bool ended() const { return reached(endTime_); }

    //- What the last time step took: its greatest Courant number, and its substeps
    const sphereNumerics::StepControl& steps() const { return control_; }

    //- Write the registered fields, and remove no older time
    bool writeFields();

    //- purgeWrite: how many times to keep, or 0 for all
    label nTimesKept() const { return purgeWrite_; }
};

} // namespace Foam::sphere
