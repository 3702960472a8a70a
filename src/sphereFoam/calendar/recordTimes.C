// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/calendar/recordTimes.H"
#include "sphereFoam/input/entries.H"

#include "Time.H"

namespace Foam::sphere
{

std::pair<scalar, scalar> spanOfRun(const Time& runTime)
{
    const dictionary& controls = runTime.controlDict();
    const bool ends = entryOr<word>(controls, "stopAt", "endTime") == "endTime";
    return {runTime.value(),
            ends ? max(runTime.value(), entryOr<scalar>(controls, "endTime", 0)) : runTime.value()};
}

void readOutOfRange(const dictionary& dict, nm::RecordTimes& records)
{
    using Beyond = nm::RecordTimes::Beyond;
    const word beyond = dict.found("outOfRange")
                            ? readChoice(dict, "outOfRange", {"error", "hold", "repeat"})
                            : word();
    if (dict.found("period") && beyond != "repeat")
        refuse(dict,
               "Entry period has no effect without 'outOfRange repeat;'. Add that, or remove it.");
    if (beyond == "error") records.beyond = Beyond::error;
    if (beyond == "hold") records.beyond = Beyond::hold;
    if (beyond == "repeat" && records.times.size() > 1)
    {
        const double last = records.times.back();
        records.beyond = Beyond::repeat;
        records.period = dict.found("period") ? readNumber(dict, "period", last, 1e100)
                                              : 2 * last - records.times.rbegin()[1];
    }
}

} // namespace Foam::sphere
