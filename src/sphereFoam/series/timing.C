// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/series/timing.H"
#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/calendar/recordTimes.H"

namespace Foam::sphere
{
namespace
{

using nm::RecordTimes;

//- A whole second that the file's units could not hold is whole again
double tidied(double seconds)
{
    return mag(seconds - std::round(seconds)) < 1e-4 ? std::round(seconds) : seconds;
}

void matchDates(const dictionary& dict, const Series& series, RunDates& dates, RecordTimes& records)
{
    if (series.moments().empty()) return;
    const sphereDates::Moment& first = series.moments()[0];
    const double onItsAxis = first.seconds + first.elapsed;
    if (first.calendar)
        records.dates = ", that is from " + series.describeRecord(0) + " to "
                        + series.describeRecord(records.times.size() - 1);

    // A climatology may be for the year 0.
    if (first.calendar && !dates.start && first.calendar->date(onItsAxis).year > 0)
    {
        if (dates.undatedStart && records.times.size() > 1)
            dates.refuseRestart(
                dict, "had a wind without dates, but " + series.description() + " has them",
                "Give startDate");
        dates.start = first;
    }
    if (first.calendar && dates.start)
    {
        records.start = tidied(dates.start->secondsAfter(first).value());

        // The run's days are those of the wind's calendar from here on.
        if (first.calendar->real() && dates.start->calendar->real()) return;
        dates.start = first;
        dates.start->elapsed += records.start;
        return;
    }
    if (records.times.size() == 1) return;
    if (dates.start)
        warn(dict, "The times of " + series.description()
                       + " have no dates. Its first record is taken to be for startDate.");
    if (!dates.undatedStart) dates.undatedStart = onItsAxis;
    records.start = tidied(*dates.undatedStart - onItsAxis);
}

//- One file's own gaps may be meant, so by default they draw only a warning.
void checkGaps(const dictionary& dict, const Series& series,
               const std::function<bool(std::size_t)>& reads)
{
    const word choice =
        dict.found("gaps") ? readChoice(dict, "gaps", {"error", "interpolate"}) : word();
    std::vector<std::string> crossed;
    for (const auto& [before, betweenFiles, description] : series.gaps())
    {
        const bool crosses = reads(before) && reads(before + 1);
        if (crosses && (choice == "error" || (choice.empty() && betweenFiles)))
            refuse(dict,
                   description + ". Add the records that are missing, or 'gaps interpolate;'.");
        if (betweenFiles)
            warn(dict, description + '.');
        else if (crosses && choice.empty())
            crossed.push_back(description);
    }
    if (crossed.empty()) return;
    warn(dict,
         nm::text(crossed[0], ". The run interpolates across it",
                  crossed.size() > 1 ? nm::text(", and across ", crossed.size() - 1, " more") : "",
                  ". If that is meant, add 'gaps interpolate;'."));
}

} // namespace

void requireSameDates(const dictionary& dict, const Series& a, const Series& b)
{
    const auto refuseTimes = [&](const std::string& how)
    {
        refuse(dict, "The records of " + a.description() + " and of " + b.description()
                         + " are for different times: " + how
                         + ". Give components of the same wind.");
    };
    const std::size_t n = a.times().size();
    std::string counts = nm::text("they have ", n, " and ", b.times().size());
    for (const Series* series : {&a, &b})
    {
        for (const Series::Gap& gap : series->gaps())
            counts += ". " + gap.description;
    }
    if (n != b.times().size()) refuseTimes(counts);

    // A time may have been stored as a float.
    const double tolerance = n > 1 ? std::max(1.0, 1e-3 * a.times()[1]) : 30;
    for (std::size_t i = 0; i < std::min(a.moments().size(), b.moments().size()); ++i)
    {
        const auto known = a.moments()[i].secondsAfter(b.moments()[i]);
        if (!known && i == 0)
            warn(dict, "Only one of " + a.description() + " and " + b.description()
                           + " has dates. They are taken to be the same.");
        const double apart = known.value_or(0);
        if (std::max(mag(apart), mag(a.times()[i] - b.times()[i])) < tolerance) continue;
        refuseTimes(a.describeRecord(i) + " and " + b.describeRecord(i));
    }
}

RecordTimes timeRecords(const Time& runTime, const dictionary& dict, const Series& series,
                        std::pair<double, double> margins)
{
    RecordTimes records;
    records.subject = series.subject;
    records.times = series.times();
    records.margins = margins;
    readOutOfRange(dict, records);
    RunDates& dates = RunDates::of(runTime);
    matchDates(dict, series, dates, records);
    dates.requireStoredDate(dict);
    if (dates.backward) records.reverse();

    const std::vector<std::size_t> used = recordsOfRun(runTime, records, runTime.value());
    const auto reads = [&](std::size_t i)
    {
        return std::binary_search(used.begin(), used.end(),
                                  dates.backward ? records.times.size() - 1 - i : i);
    };
    checkGaps(dict, series, reads);
    return records;
}

std::vector<std::size_t> recordsOfRun(const Time& runTime, const RecordTimes& records, scalar from)
{
    return records.between(from, spanOfRun(runTime).second);
}

} // namespace Foam::sphere
