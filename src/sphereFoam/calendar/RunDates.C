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
    if (undatedStart) state.add("undatedStart", *undatedStart);
    scalarList ends(static_cast<label>(releaseEnds_.size()));
    std::copy(releaseEnds_.begin(), releaseEnds_.end(), ends.begin());
    state.add("releaseEnds", ends);
    if (!start) return;
    state.add("date", string(at(t)));
    state.add("startDate", string(at(0)));
    state.add("calendar", string(start->calendar->name()));

    // The text has only whole seconds.
    state.add("startSeconds", start->seconds);
    state.add("startElapsed", start->elapsed);
}

void RunDates::take(const dictionary& state)
{
    backward = state.found("direction");
    if (state.found("undatedStart")) undatedStart = entryOf<scalar>(state, "undatedStart");
    const auto written = sphereDates::WrittenDate::parse(entryOr<string>(state, "startDate", ""));
    if (!written) return;
    const sphereDates::Calendar calendar(entryOf<string>(state, "calendar"));
    start =
        sphereDates::Moment{entryOr<scalar>(state, "startSeconds", calendar.seconds(written->date)),
                            calendar, entryOr<scalar>(state, "startElapsed", 0)};
}

void RunDates::resume()
{
    if (!stored_.empty() || time().value() == 0) return;
    const TimeDictionary state(storedState(time(), nameOfTime(time())));
    if (!isStateOf(state, time())) return;
    stored_ = state;
    const std::optional<sphereDates::Moment> given = start;
    take(state);
    if (!given || mag(given->secondsAfter(*start).value()) < 1) return;
    refuseRestart(time().controlDict(),
                  "had t = 0 at " + at(0) + ", but startDate is " + given->text(),
                  "Correct or remove startDate");
}

void RunDates::setDirection(const dictionary& dict, bool goesBackward)
{
    if (!stored_.empty() && goesBackward != backward)
    {
        const std::string was = backward ? "backward" : "forward";
        refuseRestart(dict, "went " + was + ", and this one would not",
                      "Give 'direction " + was + ";'");
    }
    backward = goesBackward;
}

void RunDates::requireStoredDate(const dictionary& dict) const
{
    if (!stored_.found("date")) return;
    const std::string was = entryOf<string>(stored_, "calendar");
    if (was == start->calendar->name() || entryOf<string>(stored_, "date") == at(time().value()))
        return;
    refuseRestart(dict, "had the calendar " + was + ", but the wind has " + start->calendar->name(),
                  "Give the wind that it had");
}

void RunDates::refuseRestart(const dictionary& dict, const std::string& how,
                             const std::string& remedy) const
{
    const std::string name = nameOfTime(time());
    refuse(dict, "The run that wrote time " + name + ' ' + how + ". " + remedy
                     + ". Or, to begin a new run from those fields, remove "
                     + (Pstream::parRun() ? "processor*/" : "") + name + "/uniform/sphereFoam.");
}

bool RunDates::missesRelease(scalar end)
{
    // Earlier versions did not store the ends.
    const scalarList known =
        entryOr(stored_, "releaseEnds", scalarList(stored_.empty() || end <= 0 ? 0 : 1, end));
    const auto same = [&](scalar other) { return mag(other - end) <= 1e-9 * mag(end); };
    if (end <= time().value() && std::none_of(known.begin(), known.end(), same)) return true;
    if (end < GREAT && std::none_of(releaseEnds_.begin(), releaseEnds_.end(), same))
        releaseEnds_.push_back(end);
    return false;
}

void RunDates::recall()
{
    const instantList times = time().times();
    forAllReverse(times, i)
    {
        const TimeDictionary state(storedState(time(), times[i].name()));
        if (!state.empty() && !entryOr(state, "superseded", false)) return take(state);
    }
}

} // namespace Foam::sphere
