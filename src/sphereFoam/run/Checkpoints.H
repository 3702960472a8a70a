// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/run/Clock.H"

#include <deque>

namespace Foam::sphere
{

//- Writes times so that a run can start again from them, and starts it so. A write that fails is an
//  error, and a time that was cut short is known for what it is.
class Checkpoints
{
    Clock& clock_;
    dictionary restored_;

    //- By this run, and not purged
    std::deque<word> written_;

    bool hasWritten_ = false;

    fileName marker() const;
    void refuseIfIncomplete() const;
    void restore();
    void purge();

public:
    //- Sets the clock as it was when the start time was written
    explicit Checkpoints(Clock& clock);

    //- What the solver stored with the start time; empty on a first run
    const dictionary& restored() const { return restored_; }

    //- The clock's fields, and what the solver wants back on a restart
    void write(const dictionary& solverState);

    //- At the end of the run: of the times that an earlier one left after its start
    void warnOfSuperseded() const;
};

} // namespace Foam::sphere
