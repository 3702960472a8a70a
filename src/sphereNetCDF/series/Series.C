// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/series/Series.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereNetCDF/cf/formats.H"
#include "sphereNetCDF/cf/units.H"

namespace Foam::sphere
{
namespace
{

double factorTo(const std::string& wanted, const dictionary& dict,
                const sphereNetCDF::GriddedVariable& variable, bool mayLack)
{
    const std::string units =
        dict.found("units") ? readText(dict, "units") : string(variable.attribute("units"));
    if (wanted.empty() && dict.found("units"))
        refuse(dict, "Entry units has no effect here. Remove it, or give scale instead.");
    if (wanted.empty() || (units.empty() && mayLack)) return 1;

    // Weather files mean millibars by this, not millibarns.
    if (const auto factor = sphereNetCDF::convert(
            1, sphereNetCDF::lowerCase(units) == "mb" ? "mbar" : units, wanted))
        return *factor;
    refuse(dict, "The units \"" + units + "\" of " + variable.description() + " are not those of "
                     + (wanted == "m/s" ? "a speed" : wanted)
                     + ". If it is one, give them, as in units \"" + wanted + "\";");
}

//- A whole second that the file's units could not hold is whole again, whatever their origin
double secondsBetween(const sphereNetCDF::Moment& first, const sphereNetCDF::Moment& later)
{
    const double seconds = later.secondsAfter(first).value();
    return seconds > 0.5 && mag(seconds - std::round(seconds)) < 1e-4 ? std::round(seconds)
                                                                      : seconds;
}

} // namespace

Series::Series(std::string name, const dictionary& dict,
               const std::vector<sphereNetCDF::GriddedVariable::Request>& requests,
               const std::string& units)
    : subject(std::move(name))
{
    std::string unitless;
    std::string withUnits;
    for (auto request : requests)
    {
        request.allowRecords = true;
        const auto variable = openVariable(dict, request);
        if (request.ofVector) variable->requireEnoughPoints();
        const sphereNetCDF::Slices& slices = variable->slices();
        if (requests.size() > 1 && !slices.faultOfUnits().empty())
            refuse(dict, slices.faultOfUnits());
        const std::size_t n = slices.times().size();
        (variable->attribute("units").empty() ? unitless : withUnits) = request.file;
        files_.push_back({request,
                          factorTo(units, dict, *variable, !request.ofVector),
                          n,
                          slices.moments(),
                          {slices.reach(0), slices.reach(n - 1)}});
    }
    if (!units.empty() && !dict.found("units") && !unitless.empty() && !withUnits.empty())
        warn(dict, unitless + " gives no units, though " + withUnits
                       + " does. It is taken to be in " + units
                       + ". If it is not, give its variable the attribute units.");
    if (files_.size() > 1) sortFiles(dict);
    for (std::size_t file = 0; file < files_.size(); ++file)
        append(dict, file);
}

void Series::sortFiles(const dictionary& dict)
{
    for (const File& file : files_)
    {
        if (file.moments.size() < file.nRecords)
            refuse(dict, file.request.file
                             + " does not say when its record is for, so it cannot be one of "
                               "several. Give it its time, as in: "
                             + sphereNetCDF::commandFor("cdo settaxis,2020-01-31,06:00:00",
                                                        " FILE OUT.nc", file.request.file));
        const auto& ours = file.moments[0].calendar;
        const auto& theirs = files_[0].moments[0].calendar;
        if (ours && theirs ? (ours->real() && theirs->real()) || ours->name() == theirs->name()
                           : !ours && !theirs)
            continue;
        refuse(dict, "The times of " + files_[0].request.file + " and of " + file.request.file
                         + " are not in the same calendar. Give files of one series.");
    }
    const auto earlier = [](const File& a, const File& b)
    { return secondsBetween(a.moments[0], b.moments[0]) > 0; };
    std::stable_sort(files_.begin(), files_.end(), earlier);
}

void Series::append(const dictionary& dict, std::size_t file)
{
    const File& own = files_[file];
    for (std::size_t i = 0; i < own.nRecords; ++i)
    {
        const double t = moments_.empty() ? 0 : secondsBetween(moments_[0], own.moments[i]);
        if (i == 0 && file > 0 && t <= times_.back())
        {
            const std::string overlap = "The files overlap: " + own.request.file + " starts at "
                                        + own.moments[0].text() + ", but there is a record for "
                                        + describeRecord(times_.size() - 1);
            if (t < times_.back() || own.nRecords == 1)
                refuse(dict, overlap + ". Leave one out, or cut it.");
            warn(dict, overlap + ". That one is used.");
            continue;
        }
        places_.emplace_back(file, i);
        times_.push_back(t);
        if (i < own.moments.size()) moments_.push_back(own.moments[i]);
    }
}

//- A gap is an interval, or two in a row, between others that are much shorter. Three such, or two
//  equal ones at an end of the series, are a change of its interval.
std::vector<Series::Gap> Series::gaps() const
{
    std::vector<double> intervals;
    for (std::size_t i = 1; i < times_.size(); ++i)
        intervals.push_back(times_[i] - times_[i - 1]);
    const std::size_t n = intervals.size();

    std::vector<Gap> found;
    for (std::size_t i = 0; i < n; ++i)
    {
        const auto alike = [&](std::size_t j) { return 1.5 * intervals[j] > intervals[i]; };
        std::size_t first = i;
        std::size_t end = i + 1;
        while (end - first < 3 && first > 0 && alike(first - 1))
            --first;
        while (end - first < 3 && end < n && alike(end))
            ++end;
        const double usual =
            std::max(first > 0 ? intervals[first - 1] : 0, end < n ? intervals[end] : 0);
        const bool changes = end - first == 2 && (first == 0 || end == n)
                             && mag(intervals[first] - intervals[first + 1]) < 0.15 * intervals[i];
        if (end - first == 3 || usual == 0 || changes) continue;
        found.push_back(
            {i, places_[i].first != places_[i + 1].first,
             nm::text("There is a gap in ", subject, " between ", describeRecord(i), " and ",
                      describeRecord(i + 1), ", where other records are ", usual, " s apart")});
    }
    return found;
}

std::string Series::description() const
{
    return "variable " + files_[0].request.variable + " of " + files_[0].request.file
           + (files_.size() > 1 ? " to " + files_.back().request.file : "");
}

std::string Series::describeRecord(std::size_t record) const
{
    return moments_.at(record).text() + " in " + files_[places_[record].first].request.file;
}

Series::Record Series::open(std::size_t record) const
{
    const std::size_t file = places_[record].first;
    auto found = std::find_if(opened_.begin(), opened_.end(),
                              [&](const auto& entry) { return entry.first == file; });
    if (found == opened_.end())
    {
        const nm::QuietFloatingPoint quiet;
        if (opened_.size() == 2) opened_.pop_back();
        found = opened_.emplace(
            opened_.begin(), file,
            std::make_shared<const sphereNetCDF::GriddedVariable>(files_[file].request));
    }
    if (found->second->slices().times().size() < files_[file].nRecords)
        throw nm::Error(files_[file].request.file
                        + " has lost records since the run began. Restart it.");
    return {found->second, places_[record].second, files_[file].toUnits};
}

} // namespace Foam::sphere
