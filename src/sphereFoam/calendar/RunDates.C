// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/output/storedState.H"

namespace Foam::sphere
{

defineTypeNameAndDebug(RunDates, 0);

namespace
{

bool isQuoted(const dictionary& dict, const word& key)
{
    const entry* const found = findEntry(dict, key);
    return found && found->isStream() && found->stream().size() == 1
           && found->stream()[0].isString();
}

sphereDates::Moment readDate(const dictionary& dict, const word& key)
{
    const auto moment =
        isQuoted(dict, key) ? sphereDates::Moment::parse(readText(dict, key)) : std::nullopt;
    if (moment) return *moment;
    refuse(dict, describeEntry(dict, key)
                     + " is no date. Write it in quotes, as in \"2011-03-11 05:46:24\".");
}

} // namespace

RunDates::RunDates(const Time& runTime)
    : regIOobject(IOobject(typeName, runTime.constant(), runTime))
{
    if (runTime.controlDict().found("startDate"))
        start = readDate(runTime.controlDict(), "startDate");
}

RunDates& RunDates::of(const Time& runTime)
{
    if (runTime.foundObject<RunDates>(typeName)) return runTime.lookupObjectRef<RunDates>(typeName);
    return regIOobject::store(new RunDates(runTime));
}

sphereDates::Moment RunDates::momentAt(scalar t) const
{
    sphereDates::Moment moment = start.value();
    moment.elapsed += backward ? -t : t;
    return moment;
}

scalar RunDates::readTime(const dictionary& dict, const word& key) const
{
    if (!isQuoted(dict, key)) return readNumber(dict, key, -1e100, 1e100);
    const sphereDates::Moment date = readDate(dict, key);
    if (!start)
        refuse(dict, describeEntry(dict, key)
                         + " is a date, but t = 0 has none. Give startDate in system/controlDict.");
    return (backward ? -1 : 1) * date.secondsAfter(*start).value();
}

void RunDates::store(dictionary& state, scalar t) const
{
    if (backward) state.add("direction", word("backward"));
    if (!start) return;
    state.add("date", string(at(t)));
    state.add("startDate", string(at(0)));
    state.add("calendar", string(start->calendar->name()));
}

void RunDates::recall()
{
    const instantList times = time().times();
    forAllReverse(times, i)
    {
        const TimeDictionary state(storedState(time(), times[i].name()));
        if (state.empty()) continue;
        backward = state.found("direction");
        const auto written =
            sphereDates::WrittenDate::parse(entryOr<string>(state, "startDate", ""));
        if (!written) return;
        const sphereDates::Calendar calendar(entryOf<string>(state, "calendar"));
        start = sphereDates::Moment{calendar.seconds(written->date), calendar};
        return;
    }
}

} // namespace Foam::sphere
