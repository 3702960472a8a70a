// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/run/Clock.H"

namespace Foam::sphere
{

//- The solver's log: a paragraph now and then, and how long the run took
class Progress
{
    //- Wall-clock times: the start of the program, first step and present step, and the last report
    scalar launchedAt_;
    scalar startedAt_ = -1;
    scalar stepBeganAt_ = -1;
    scalar reportedAt_ = 0;

    //- How long all steps have taken, without their writing
    scalar stepping_ = 0;

    scalar waitedBefore_ = 0;
    scalar startTime_ = 0;
    scalar reportedShare_ = -1;
    bool saidDivided_ = false;
    bool saidCeiling_ = false;

public:
    Progress();

    //- The tables have every digit, so the log needs only 8. Reading controlDict undoes this.
    static void shortenNumbers();

    void start(const Clock& clock);
    void beginStep();
    void endStep();

    //- Say, once each, why the steps are shorter than controlDict asks
    void explainStep(const Clock& clock, const sphereNumerics::System& system);

    //- A paragraph, if one is due; `addLines` writes the solver's part of it
    void report(const Clock& clock, const std::function<void()>& addLines);

    void finish(const Clock& clock, const sphereNumerics::System& system) const;
};

} // namespace Foam::sphere
