// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/calendar/dates.H"

#include "Time.H"

#include <vector>

namespace Foam::sphere
{

//- What the run's time has to do with the calendar
class RunDates : public regIOobject
{
    //- What the start time stored; empty unless the run goes on from an earlier one
    dictionary stored_;

    //- The ends of the releases that this run or an earlier one has a part of
    std::vector<scalar> releaseEnds_;

    explicit RunDates(const Time& runTime);

    void take(const dictionary& state);

public:
    TypeName("sphereRunDates");

    //- The date of t = 0, if known: startDate, or what the start time stored, or else that of a
    //  wind's first record
    std::optional<sphereDates::Moment> start;

    //- Where t = 0 is among the times of a wind that has no dates, in seconds
    std::optional<scalar> undatedStart;

    //- Whether dates fall as t rises
    bool backward = false;

    //- There is one for each Time
    static RunDates& of(const Time& runTime);

    // These need a start.
    sphereDates::Moment momentAt(scalar t) const;
    std::string at(scalar t) const { return momentAt(t).text(); }

    //- An entry that is a time in seconds, or a date in quotes
    scalar readTime(const dictionary& dict, const word& key) const;

    //- In the state of a time that is being written
    void store(dictionary& state, scalar t) const;

    //- Take those that the present time stored, if it did, and refuse a startDate that differs
    void resume();

    //- Refuses to turn round at a restart
    void setDirection(const dictionary& dict, bool goesBackward);

    //- Refuses a calendar that gives the start time another date than it has stored
    void requireStoredDate(const dictionary& dict) const;

    //- Says how the run that wrote the start time differs from the case, and the remedy
    [[noreturn]] void refuseRestart(const dictionary& dict, const std::string& how,
                                    const std::string& remedy) const;

    //- Notes a release's end. True if that is past, and no earlier run had the release.
    bool missesRelease(scalar end);

    //- Take those that the latest time of the latest run stored, if any did
    void recall();

    bool writeData(Ostream& /*os*/) const override { return true; }
};

} // namespace Foam::sphere
