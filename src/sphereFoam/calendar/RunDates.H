// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/calendar/dates.H"

#include "Time.H"

namespace Foam::sphere
{

//- What the run's time has to do with the calendar
class RunDates : public regIOobject
{
    explicit RunDates(const Time& runTime);

public:
    TypeName("sphereRunDates");

    //- The date of t = 0, if known: controlDict's startDate, or else that of a wind's first record
    std::optional<sphereDates::Moment> start;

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

    //- Take those that the latest time stored, if any did
    void recall();

    bool writeData(Ostream& /*os*/) const override { return true; }
};

} // namespace Foam::sphere
