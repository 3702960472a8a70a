// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/wind/timing.H"
#include "sphereFoam/calendar/RunDates.H"

namespace Foam::sphere
{
namespace
{

using sphereNetCDF::WindRecords;

//- Refuse two series whose dates differ, as far as their files say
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

void readBeyond(const dictionary& dict, WindRecords& records)
{
    const word beyond = dict.found("outOfRange")
                            ? readChoice(dict, "outOfRange", {"error", "hold", "repeat"})
                            : word("error");
    if (dict.found("period") && beyond != "repeat")
        refuse(dict,
               "Entry period has no effect without 'outOfRange repeat;'. Add that, or remove it.");
    if (beyond == "hold") records.beyond = WindRecords::Beyond::hold;
    if (beyond == "repeat" && records.times.size() > 1)
    {
        const double last = records.times.back();
        records.beyond = WindRecords::Beyond::repeat;
        records.period = dict.found("period") ? readNumber(dict, "period", last, 1e100)
                                              : 2 * last - records.times.rbegin()[1];
    }
}

void matchDates(const dictionary& dict, const Series& series, RunDates& dates, WindRecords& records)
{
    const std::vector<sphereNetCDF::Moment>& moments = series.moments();
    if (moments.empty() || !moments[0].calendar)
    {
        if (dates.start && records.times.size() > 1)
            warn(dict, "The times of " + series.description()
                           + " have no dates. Its first record is taken to be for startDate.");
        return;
    }
    records.dates = ", that is from " + series.describeRecord(0) + " to "
                    + series.describeRecord(moments.size() - 1);
    if (dates.start)
    {
        records.start = dates.start->secondsAfter(moments[0]).value();
        if (mag(records.start - std::round(records.start)) < 1e-4)
            records.start = std::round(records.start);

        // The run's days are those of a model's calendar from here on.
        if (!moments[0].calendar->real())
        {
            dates.start = moments[0];
            dates.start->elapsed += records.start;
        }
    }
    else if (moments[0].calendar->date(moments[0].seconds + moments[0].elapsed).year > 0)
    {
        dates.start = moments[0]; // A climatology may be for the year 0.
    }
}

} // namespace

WindRecords timeRecords(const Time& runTime, const dictionary& flux, const Series& east,
                        const Series& north)
{
    requireSameDates(flux, east, north);
    WindRecords records;
    records.times = east.times();
    readBeyond(flux, records);
    RunDates& dates = RunDates::of(runTime);
    const bool dated = !east.moments().empty() && east.moments()[0].calendar;
    matchDates(flux, dated || north.moments().empty() ? east : north, dates, records);
    if (dates.backward) records.reverse();

    const bool bridged =
        flux.found("gaps") && readChoice(flux, "gaps", {"error", "interpolate"}) == "interpolate";
    const std::vector<std::size_t> used = recordsOfRun(runTime, records, runTime.value());
    const auto reads = [&](std::size_t i)
    {
        return std::binary_search(used.begin(), used.end(),
                                  dates.backward ? records.times.size() - 1 - i : i);
    };
    for (const auto& [before, description] : east.gaps())
    {
        if (!bridged && reads(before) && reads(before + 1))
            refuse(flux, description + ". Add the file that is missing, or 'gaps interpolate;'.");
        warn(flux, description + '.');
    }
    return records;
}

std::vector<std::size_t> recordsOfRun(const Time& runTime, const WindRecords& records, scalar from)
{
    const scalar end = entryOr<word>(runTime.controlDict(), "stopAt", "endTime") == "endTime"
                           ? entryOr<scalar>(runTime.controlDict(), "endTime", 0)
                           : runTime.value();
    return records.between(from, max(runTime.value(), end));
}

} // namespace Foam::sphere
