// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/Checkpoints.H"
#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/messages/messages.H"
#include "sphereFoam/output/storedState.H"
#include "sphereFoam/output/writing.H"

#include "OSspecific.H"

#include <utility>

namespace Foam::sphere
{
namespace
{

//- The format of <time>/uniform/sphereFoam
constexpr label stateVersion = 1;

} // namespace

Checkpoints::Checkpoints(Clock& clock) : clock_(clock)
{
    RunDates::of(clock); // A bad startDate is refused at once.
    refuseIfIncomplete();
    restore();
}

//- While a time is being written, this file holds its name
fileName Checkpoints::marker() const
{
    return casePath(clock_) / ".sphereFoamWriting";
}

void Checkpoints::refuseIfIncomplete() const
{
    word unfinished;
    std::ifstream(marker()) >> static_cast<std::string&>(unfinished);
    if (unfinished != nameOfTime(clock_)) return;
    refuse(nm::text("Time directory ", unfinished, " of ", casePath(clock_),
                    " is incomplete: the run that was writing it was cut short. Remove it, from",
                    " every processor directory too, and start again from the time before."));
}

void Checkpoints::restore()
{
    const TimeDictionary state(storedState(clock_, nameOfTime(clock_)));
    if (state.empty()) return;
    if (entryOf<label>(state, "formatVersion") > stateVersion)
    {
        refuse(
            state,
            "This file is from a later sphereFoam. Upgrade, or delete it to restart without it.");
    }
    if (entryOr(state, "superseded", false))
    {
        warn("The run starts from time " + nameOfTime(clock_)
             + ", which was left by an earlier run than the times before it. If that is not meant, "
               "remove it.");
    }
    if (!isStateOf(state, clock_)) return;

    clock_.resume({entryOf<scalar>(state, "time"),
                   entryOf<scalar>(state, "writeOrigin"),
                   {entryOf<scalar>(state, "rate"), entryOf<scalar>(state, "lastStep"),
                    entryOf<scalar>(state, "ceiling")}});
    RunDates::of(clock_).resume();
    restored_ = state.subDict("solver");
}

void Checkpoints::write(const dictionary& solverState)
{
    if (!std::exchange(hasWritten_, true)) markLaterTimesSuperseded(clock_);
    if (Pstream::master()) std::ofstream(marker()) << nameOfTime(clock_) << '\n';
    if (!hasRoom(clock_)) refuseWrite(clock_.timePath());

    const FullPrecision everyDigit;
    const Clock::Memory memory = clock_.memory();
    TimeDictionary state(storedState(clock_, nameOfTime(clock_), IOobject::NO_READ));
    state.add("formatVersion", stateVersion);
    state.add("time", memory.time);
    state.add("writeOrigin", memory.writeOrigin);
    state.add("rate", memory.steps.rate);
    state.add("lastStep", memory.steps.lastStep);
    state.add("ceiling", memory.steps.ceiling);
    RunDates::of(clock_).store(state, memory.time);
    state.add("solver", solverState);

    const bool written =
        succeeds([&] { return clock_.writeFields() && state.regIOobject::write(); });
    if (!written || !hasRoom(clock_)) refuseWrite(clock_.timePath());
    if (Pstream::master()) rm(marker());

    // Older times go only once this one is known to be whole.
    purge();
}

void Checkpoints::warnOfSuperseded() const
{
    const wordList left = supersededTimes(clock_);
    if (!hasWritten_ || left.empty()) return;
    std::string command = "rm -r";
    for (const word& time : left)
        command += (Pstream::parRun() ? " processor*/" : " ./") + time;
    warn("These times were left by an earlier run, and do not follow from this one: " + joined(left)
         + ". Remove them before you export or start from the latest time: " + command);
}

void Checkpoints::purge()
{
    if (clock_.nTimesKept() == 0 || !clock_.writeTime()) return;
    if (written_.empty() || written_.back() != nameOfTime(clock_))
        written_.push_back(nameOfTime(clock_));
    for (; static_cast<label>(written_.size()) > clock_.nTimesKept(); written_.pop_front())
        fileHandler().rmDir(fileHandler().filePath(clock_.path() / written_.front()));
}

} // namespace Foam::sphere
