// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/Progress.H"

#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/messages/messages.H"
#include "sphereFoam/parallel/MpiRanks.H"

#include <chrono>
#include <utility>

namespace Foam::sphere
{
namespace
{

scalar wallSeconds()
{
    return std::chrono::duration<scalar>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
}

} // namespace

Progress::Progress() : launchedAt_(wallSeconds()) {}

void Progress::shortenNumbers()
{
    Sout.precision(min(static_cast<int>(IOstream::defaultPrecision()), 8));
}

void Progress::start(const Clock& clock)
{
    const RunDates& dates = RunDates::of(clock);
    if (dates.start)
        Info << nl << "t = 0 is " << dates.at(0).c_str()
             << (dates.backward ? ", and the run goes backward" : "") << nl;
    Info << nl << "Starting time loop" << nl << endl;
    startTime_ = clock.value();
    waitedBefore_ = MpiRanks::secondsWaited();
    startedAt_ = wallSeconds();
}

void Progress::beginStep()
{
    endStep();
    stepBeganAt_ = wallSeconds();
}

void Progress::endStep()
{
    if (stepBeganAt_ >= 0) stepping_ += wallSeconds() - std::exchange(stepBeganAt_, -1);
}

void Progress::explainStep(const Clock& clock, const sphereNumerics::System& system)
{
    const sphereNumerics::StepControl& steps = clock.steps();
    if (steps.nSubsteps > 1 && !std::exchange(saidDivided_, true))
    {
        const auto deltaT = entryOf<scalar>(clock.controlDict(), "deltaT");
        const bool records = system.longestStep(clock.value() - clock.deltaTValue()) < deltaT;
        Info << "deltaT " << deltaT << " would exceed maxCo " << steps.maxCo
             << (records ? ", or pass over records of the wind" : "") << ": it is divided into "
             << label(steps.nSubsteps) << " equal substeps now, and as needed from here on." << nl
             << endl;
    }
    if (steps.memory.ceiling < steps.maxCo && !std::exchange(saidCeiling_, true))
    {
        Info << "With this flux, longer steps would create new extrema: the Courant number is kept "
                "below "
             << steps.memory.ceiling << " from here on." << nl << endl;
    }
}

void Progress::report(const Clock& clock, const std::function<void()>& addLines)
{
    constexpr scalar shareBetween = 0.05;
    constexpr scalar secondsBetween = 10;
    const scalar span = clock.endTime().value() - startTime_;
    const scalar share = span > 0 ? (clock.value() - startTime_) / span : 1;
    const scalar now = wallSeconds();
    if (!clock.writeTime() && share < min(1.0, reportedShare_ + shareBetween)
        && now < reportedAt_ + secondsBetween)
    {
        return;
    }
    reportedShare_ = share;
    reportedAt_ = now;
    Info << "Time = " << nameOfTime(clock) << nl << nl;
    const RunDates& dates = RunDates::of(clock);
    if (dates.start) Info << "Date = " << dates.at(clock.value()).c_str() << nl;
    Info << "deltaT = " << clock.deltaTValue() << nl
         << "Courant Number max: " << clock.steps().courant << nl;
    addLines();
    const scalar left = (now - startedAt_) * (1 - share) / max(share, 1e-12);
    if (clock.endTime().value() != GREAT)
    {
        Info << "Progress = " << std::floor(100 * share) << " %  Time left = " << std::round(left)
             << " s" << nl;
    }
    Info << "ExecutionTime = " << clock.elapsedCpuTime()
         << " s  ClockTime = " << label(clock.elapsedClockTime()) << " s" << nl << endl;
}

void Progress::finish(const Clock& clock, const sphereNumerics::System& system) const
{
    if (Pstream::parRun())
    {
        const scalar waited =
            returnReduce(MpiRanks::secondsWaited() - waitedBefore_, sumOp<scalar>());
        Info << "On average, a rank waited " << waited / Pstream::nProcs() << " s for the others"
             << nl;
    }
    Info << "Start-up took " << startedAt_ - launchedAt_ << " s, and "
         << clock.timeIndex() - clock.startTimeIndex() << " steps took " << stepping_ << " s" << nl;
    Info << "Cell steps: "
         << std::to_string(std::llround(returnReduce(system.cellSteps, sumOp<scalar>()))).c_str()
         << nl;
    repeatWarnings();
    Info << nl << "End" << nl << endl;
}

} // namespace Foam::sphere
