// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/Clock.H"
#include "sphereFoam/input/reading.H"

#include <utility>

namespace Foam::sphere
{

Clock::Clock(const argList& args) : Time(controlDictName, args), writeOrigin_(value()) {}

void Clock::resume(const Memory& memory)
{
    TimeState::value() = memory.time;
    writeOrigin_ = memory.writeOrigin;
    control_.memory = memory.steps;
}

void Clock::start(const nm::CourantLimits& limits)
{
    limits_ = limits;
    readControls();
}

void Clock::readControls()
{
    const dictionary& dict = controlDict();
    checkSpelling(dict, {"maxCo", "adjustTimeStep", "maxDeltaT"}, {"minDeltaT", "minCo", "maxFo"});
    control_.maxCo =
        dict.found("maxCo") ? readNumber(dict, "maxCo", 1e-6, limits_.greatest) : limits_.usual;
    const bool byTime = writeControl_ == wcRunTime || writeControl_ == wcAdjustableRunTime;
    if (byTime) readNumber(dict, "writeInterval", 1e-100, 1e100);
}

bool Clock::reached(scalar target) const
{
    return value() >= target - 1e-13 * mag(target);
}

scalar Clock::nextWriteTime() const
{
    if (writeControl_ != wcRunTime && writeControl_ != wcAdjustableRunTime) return GREAT * GREAT;
    return writeOrigin_
           + (std::floor((value() - writeOrigin_) / writeInterval_ + 1e-9) + 1) * writeInterval_;
}

bool Clock::running()
{
    // Time::run would stop within half of the last step from the end, however much is left.
    const scalar end = endTime_;
    const scalar lifted = reached(end) ? end : max(end, value() + deltaT_);
    endTime_ = lifted;
    run();
    if (endTime_ == lifted) endTime_ = end;
    return !reached(endTime_);
}

void Clock::advance(nm::System& system, const dictionary& physics)
{
    const dictionary& dict = controlDict();
    const scalar deltaT = readNumber(dict, "deltaT", 1e-100, 1e100);
    const scalar longest =
        dict.found("maxDeltaT") ? readNumber(dict, "maxDeltaT", 1e-100, VGREAT) : 1e100;

    // A write time within rounding of the end is the end.
    const scalar writeAt = nextWriteTime();
    const scalar stop = endTime_ - writeAt < 1e-9 * writeInterval_ ? endTime_ : writeAt;
    const scalar from = value();
    scalar to = nm::endOfStep(from, deltaT, stop);
    if (dict.getOrDefault("adjustTimeStep", false))
    {
        to = guarded(physics, [&]
                     { return control_.choose(system, from, stop, deltaT, min(longest, 1e100)); });
    }
    else
    {
        guarded(physics, [&] { control_.divide(system, from, to); });
    }
    if (to <= from) refuse(dict, "Entry deltaT is too small to change the time. Raise it.");

    moveTo(to, to == stop && writeControl_ != wcNone);
}

//- operator++ would write within half a step of a write time; it is told the answer instead
void Clock::moveTo(scalar t, bool write)
{
    const writeControls control = writeControl_;
    const scalar interval = writeInterval_;
    if (write || control == wcRunTime || control == wcAdjustableRunTime)
    {
        writeControl_ = write ? wcTimeStep : wcNone;
        writeInterval_ = 1;
    }
    setDeltaT(t - value(), false);
    operator++();
    writeControl_ = control;
    writeInterval_ = interval;

    if (endTime_ == value()) endTime_ = t;
    setTime(t, timeIndex());
}

void Clock::readDict()
{
    Time::readDict();
    readControls();
    if (onEdit) onEdit();
}

bool Clock::writeFields()
{
    const label kept = std::exchange(purgeWrite_, 0);
    const bool written = write();
    purgeWrite_ = kept;
    return written;
}

} // namespace Foam::sphere
