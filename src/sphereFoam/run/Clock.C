// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/Clock.H"
#include "sphereFoam/input/preflight.H"
#include "sphereFoam/input/reading.H"
#include "sphereFoam/output/writing.H"

#include "IOdictionary.H"
#include "OSspecific.H"

#include <chrono>

namespace Foam::sphere
{
namespace
{

//- Of <time>/uniform/sphereFoam
constexpr label stateVersion = 1;

scalar wallSeconds()
{
    return std::chrono::duration<scalar>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
}

//- The tables have every digit
void shortenLog()
{
    Sout.precision(min(static_cast<int>(IOstream::defaultPrecision()), 8));
}

IOobject stateFile(const Time& runTime, IOobject::readOption read)
{
    return {"sphereFoam", runTime.timeName(), "uniform", runTime, read, IOobject::NO_WRITE, false};
}

} // namespace

Clock::Clock(const argList& args)
    : Time(controlDictName, checkedCase(args)), origin_(value()), start_(value()),
      launchedAt_(wallSeconds())
{
    warnOfIgnoredFiles(args);
    shortenLog();

    word unfinished;
    std::ifstream(writeMarker()) >> static_cast<std::string&>(unfinished);
    if (unfinished == timeName())
    {
        refuse(nm::text(
            "Time directory ", timeName(), " of ", globalPath(), " is incomplete: the run that",
            " was writing it was cut short. Remove it, from every processor directory too,",
            " and start again from the time before."));
    }
    restore();
}

//- While a time is being written, this file holds its name
fileName Clock::writeMarker() const
{
    return globalPath() / ".sphereFoamWriting";
}

void Clock::restore()
{
    const IOdictionary state(stateFile(*this, IOobject::READ_IF_PRESENT));
    if (state.empty()) return;
    if (state.get<label>("formatVersion") > stateVersion)
    {
        refuse(
            state,
            "This file is from a later sphereFoam. Upgrade, or delete it to restart without it.");
    }
    // A directory that was copied or renamed starts afresh.
    const auto t = state.get<scalar>("time");
    if (timeName(t) != timeName() && mag(t - value()) > 1e-5 * mag(t)) return;

    TimeState::value() = start_ = t;
    origin_ = state.get<scalar>("writeOrigin");
    control_.memory = {state.get<scalar>("rate"), state.get<scalar>("lastStep"),
                       state.get<scalar>("ceiling")};
    restored_ = state.subDict("solver");
}

void Clock::readControls()
{
    const dictionary& dict = controlDict();
    checkSpelling(dict, {"maxCo", "adjustTimeStep", "maxDeltaT"}, {"minDeltaT", "minCo", "maxFo"});
    control_.maxCo =
        dict.found("maxCo") ? readNumber(dict, "maxCo", 1e-6, greatestMaxCo_) : defaultMaxCo_;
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
    return origin_ + (std::floor((value() - origin_) / writeInterval_ + 1e-9) + 1) * writeInterval_;
}

void Clock::endStep()
{
    if (stepBeganAt_ >= 0) stepping_ += wallSeconds() - std::exchange(stepBeganAt_, -1);
}

bool Clock::running()
{
    endStep();
    stepBeganAt_ = wallSeconds();
    if (startedAt_ < 0)
    {
        startedAt_ = stepBeganAt_;
        readControls();
    }

    // Time::run would stop within half of the last step from the end, however much is left.
    const scalar end = endTime_;
    const scalar lifted = reached(end) ? end : max(end, value() + deltaT_);
    endTime_ = lifted;
    run();
    if (endTime_ == lifted) endTime_ = end;
    if (!reached(endTime_)) return true;

    Info << "Start-up took " << startedAt_ - launchedAt_ << " s, and "
         << timeIndex() - startTimeIndex() << " steps took " << stepping_ << " s" << nl << endl;
    return false;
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

    if (control_.nSubsteps > 1 && !std::exchange(saidDivided_, true))
    {
        Info << "deltaT " << deltaT << " would exceed maxCo " << control_.maxCo
             << (system.longestStep(from) < deltaT ? ", or pass over records of the wind" : "")
             << ": it is divided into " << label(control_.nSubsteps)
             << " equal substeps now, and as needed from here on." << nl << endl;
    }
    if (control_.memory.ceiling < control_.maxCo && !std::exchange(saidCeiling_, true))
    {
        Info << "With this flux, longer steps would create new extrema: the Courant number is kept "
                "below "
             << control_.memory.ceiling << " from here on." << nl << endl;
    }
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

void Clock::allowMaxCo(scalar greatest)
{
    greatestMaxCo_ = defaultMaxCo_ = greatest;
}

void Clock::readDict()
{
    Time::readDict();
    shortenLog();
    readControls();
    if (onEdit) onEdit();
}

bool Clock::beginReport()
{
    constexpr scalar progressBetween = 0.05;
    constexpr scalar secondsBetween = 10;
    const scalar progress = (value() - start_) / (endTime_ - start_);
    const scalar now = wallSeconds();
    if (!writeTime() && progress < min(1.0, reportedProgress_ + progressBetween)
        && now < reportedAt_ + secondsBetween)
    {
        return false;
    }
    reportedProgress_ = progress;
    reportedAt_ = now;
    Info << "Time = " << timeName() << nl << nl << "deltaT = " << deltaTValue() << nl
         << "Courant Number max: " << courantNumber() << nl;
    return true;
}

void Clock::endReport()
{
    const scalar left =
        (reportedAt_ - startedAt_) * (1 - reportedProgress_) / max(reportedProgress_, 1e-12);
    Info << "Progress = " << std::floor(100 * reportedProgress_)
         << " %  Time left = " << std::round(left) << " s" << nl;
    printExecutionTime(Info);
}

void Clock::writeWith(const dictionary& solverState)
{
    if (!writeTime()) return;
    endStep();
    if (Pstream::master()) std::ofstream(writeMarker()) << timeName() << '\n';
    if (!hasRoom(*this)) refuseWrite(timePath());

    const FullPrecision everyDigit;
    IOdictionary state(stateFile(*this, IOobject::NO_READ));
    state.add("formatVersion", stateVersion);
    state.add("time", value());
    state.add("writeOrigin", origin_);
    state.add("rate", control_.memory.rate);
    state.add("lastStep", control_.memory.lastStep);
    state.add("ceiling", control_.memory.ceiling);
    state.add("solver", solverState);

    // Older times are purged only once this one is known to be whole.
    const label kept = std::exchange(purgeWrite_, 0);
    const bool written = succeeds([&] { return write() && state.regIOobject::write(); });
    purgeWrite_ = kept;
    if (!written || !hasRoom(*this)) refuseWrite(timePath());
    if (Pstream::master()) rm(writeMarker());
    purge();
}

void Clock::purge()
{
    if (purgeWrite_ == 0) return;
    previousWriteTimes_.push(timeName());
    while (previousWriteTimes_.size() > purgeWrite_)
    {
        fileHandler().rmDir(
            fileHandler().filePath(objectRegistry::path(previousWriteTimes_.pop())));
    }
}

} // namespace Foam::sphere
