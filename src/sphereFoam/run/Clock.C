// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/Clock.H"
#include "sphereFoam/program/arguments.H"
#include "sphereFoam/input/entries.H"

#include <utility>

namespace Foam::sphere
{
namespace
{

//- Beyond any time. GREAT itself is the end time of a run that stops in another way.
constexpr scalar never = 1e200;

bool reached(scalar t, scalar target)
{
    return t >= target - 1e-13 * mag(target);
}

} // namespace

scalar Clock::Series::before(scalar stop, scalar t) const
{
    const scalar next = origin + (std::floor((t - origin) / interval + 1e-9) + 1) * interval;
    if (stop - next < 1e-9 * interval) return stop;
    return mag(next) < 1e-9 * interval ? 0 : next;
}

Clock::Clock(const argList& args)
    : SteeredTime(checkedCase(args)), writeOrigin_(value()), lastWritten_(startInstant(*this))
{
    if (lastWritten_.name() == nameOfTime(*this)) return;
    setTime(lastWritten_, timeIndex());
    startTimeIndex_ = timeIndex();
}

void Clock::resume(const Memory& memory)
{
    TimeState::value() = memory.time;
    lastWritten_ = instant(value(), nameOfTime(*this));
    writeOrigin_ = memory.writeOrigin;
    control_.memory = memory.steps;
}

void Clock::start(const nm::CourantLimits& limits, Hooks hooks)
{
    limits_ = limits;
    hooks_ = std::move(hooks);
    readControls();
}

void Clock::readControls()
{
    const dictionary& dict = controlDict();
    wordList others = macrosUsedIn(casePath(*this) / "system");
    others.append(wordList{"minDeltaT", "minCo", "maxFo"});
    checkSpelling(dict, {"maxCo", "adjustTimeStep", "maxDeltaT", "startDate", "localSteps"},
                  others);
    control_.maxCo =
        dict.found("maxCo") ? readNumber(dict, "maxCo", 1e-6, limits_.greatest) : limits_.usual;
    givenDeltaT_ = readNumber(dict, "deltaT", 1e-100, 1e100);
    maxDeltaT_ = min(
        dict.found("maxDeltaT") ? readNumber(dict, "maxDeltaT", 1e-100, VGREAT) : VGREAT, 1e100);
    adjusting_ = entryOr(dict, "adjustTimeStep", false);
    if (writes() != Writes::never)
    {
        readNumber(dict, dict.found("writeInterval") ? "writeInterval" : "writeFrequency",
                   writes() == Writes::bySteps ? 1 : 1e-100,
                   writes() == Writes::bySteps ? labelMax : 1e100);
    }
    readFunctionWrites();
}

scalar Clock::longestStep() const
{
    return min(adjusting_ ? maxDeltaT_ : givenDeltaT_,
               writes() == Writes::byRunTime ? writeInterval_ : VGREAT);
}

void Clock::readFunctionWrites()
{
    functionWrites_.clear();
    const dictionary* const functions = sphere::findDict(controlDict(), "functions");
    if (!functions || !runsFunctions()) return;
    for (const entry& function : *functions)
    {
        if (!function.isDict() || !entryOr(function.dict(), "enabled", true)) continue;
        const dictionary& dict = function.dict();
        if (entryOr<word>(dict, "type", "") == "setTimeStep")
            warn(dict, "Function setTimeStep is ignored. Give deltaT or maxDeltaT instead.");
        const auto control = entryOr<word>(dict, "writeControl", "");
        if (!adjusting_ || (control != "adjustableRunTime" && control != "adjustable")) continue;

        // After a restart it counts from there, but the steps must stay those of an unbroken run.
        functionWrites_.push_back({writeOrigin_, readNumber(dict, "writeInterval", 1e-100, 1e100)});
    }
}

//- A signal moves the end away on each rank when it gets there
scalar Clock::agreedEnd() const
{
    const scalar end = endTime_;
    return sigStopAtWriteNow_.active() ? returnReduce(end, maxOp<scalar>()) : end;
}

bool Clock::goesOn()
{
    // Time::run would stop within half of the last step from the end, however much is left.
    const scalar end = agreedEnd();
    const scalar lifted = reached(value(), end) ? end : max(end, value() + deltaTValue());
    endTime_ = lifted;

    // Only one of several ranks may meet an error there, and could not write alone.
    Pstream::parRun() ? void(run()) : savingTheRun([this] { run(); });
    if (endTime_ == lifted) endTime_ = end;
    if (!reached(value(), agreedEnd())) return true;

    if (writes() != Writes::never && writesAtStop()) writeLastTime();
    return false;
}

void Clock::writeLastTime()
{
    if (value() != lastWritten_.value()) writeNow();
}

void Clock::savingTheRun(const std::function<void()>& work)
{
    const std::string failure = failureOf(work);
    if (failure.empty()) return;
    if (!writing_) writeLastTime();
    refuse(failure);
}

scalar Clock::nextWriteOrEnd(scalar end) const
{
    const scalar last = end == GREAT ? never : end;
    return writes() == Writes::byRunTime
               ? Series{writeOrigin_, writeInterval_}.before(last, value())
               : last;
}

//- An Error if steps could never get to the next write
void Clock::checkReach(scalar end) const
{
    if (value() + (adjusting_ ? maxDeltaT_ : givenDeltaT_) == value())
    {
        refuse(controlDict(), nm::text("Entry ", adjusting_ ? "maxDeltaT" : "deltaT",
                                       " is too small to change the time. Raise it."));
    }
    if (adjusting_ && end != GREAT && (writes() == Writes::byRunTime || writes() == Writes::never))
        nm::checkFeasible(control_.memory.rate * (nextWriteOrEnd(end) - value()), value());
}

void Clock::advance(nm::System& system, const dictionary& physics)
{
    if (writes() == Writes::never && stopWithoutNextWrite())
    {
        warn("With writeControl none there is no next write to stop at. This step is written "
             "instead.");
    }

    const scalar from = value();
    const scalar end = agreedEnd();
    const scalar writeAt = nextWriteOrEnd(end);
    scalar stop = writeAt;
    for (const Series& series : functionWrites_)
        stop = series.before(stop, from);

    const auto step = [&]
    {
        if (!adjusting_)
        {
            const scalar to = nm::endOfStep(from, givenDeltaT_, stop);
            control_.divide(system, from, to);
            return to;
        }
        // Without waves or a time to stop at, nothing else would end the step.
        const bool unbounded = stop == never && control_.memory.rate <= 0;
        const scalar to = control_.choose(system, from, stop, givenDeltaT_,
                                          unbounded ? min(givenDeltaT_, maxDeltaT_) : maxDeltaT_);
        checkReach(end);
        return to;
    };
    const auto stepOrSave = [&]
    {
        try
        {
            return step();
        }
        catch (const nm::LackOfData&)
        {
            if (control_.nSubsteps > 0) moveTo(control_.reached, false);
            writeLastTime();
            throw;
        }
    };
    const scalar to = guarded(physics, stepOrSave);
    if (to <= from)
        refuse(controlDict(), "Entry deltaT is too small to change the time. Raise it.");
    moveTo(to, to == writeAt && writes() != Writes::never);
}

void Clock::moveTo(scalar t, bool write)
{
    stepBy(t - value(), write);

    if (endTime_ == value()) endTime_ = t;
    setTime(t, timeIndex());
}

void Clock::readDict()
{
    savingTheRun(
        [this]
        {
            // Time divides by the writeInterval before it can be refused.
            const nm::QuietFloatingPoint quiet;
            SteeredTime::readDict();
            readControls();
            checkReach(endTime_);
        });
    if (hooks_.edited) hooks_.edited();
}

bool Clock::write(bool valid) const
{
    if (writing_ || !hooks_.write) return Time::write(valid);
    return writeTime() && writeTimeDict();
}

bool Clock::writeTimeDict() const
{
    if (writing_ || !hooks_.write) return Time::writeTimeDict();

    // OpenFOAM declares its writes const, though they purge and keep count.
    auto& self = const_cast<Clock&>(*this);
    while (nameOfTime(*this) == lastWritten_.name() && value() != lastWritten_.value()
           && self.lengthenNames())
        self.setTime(value(), timeIndex());
    self.writing_ = true;
    hooks_.write();
    self.writing_ = false;
    if (writeTime()) self.lastWritten_ = instant(value(), nameOfTime(*this));
    return true;
}

bool Clock::writeFields()
{
    const label kept = std::exchange(purgeWrite_, 0);
    const bool written = writeTime() ? write() : writeTimeDict();
    purgeWrite_ = kept;
    return written;
}

} // namespace Foam::sphere
