// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/series/Series.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereFoam/input/TextFile.H"
#include "sphereFoam/rasters/formats.H"
#include "sphereFoam/rasters/readers.H"
#include "sphereFoam/rasters/units.H"

#include <regex>

namespace Foam::sphere
{
namespace
{

double factorTo(const std::string& wanted, const dictionary& dict, const Raster& variable,
                bool mayLack)
{
    const std::string units =
        dict.found("units") ? readText(dict, "units") : string(variable.attribute("units"));
    if (wanted.empty() && dict.found("units"))
        refuse(dict, "Entry units has no effect here. Remove it, or give scale instead.");
    if (wanted.empty() || (units.empty() && mayLack)) return 1;

    // Weather files mean millibars by this, not millibarns.
    if (const auto factor = convertUnits(1, inLowerCase(units) == "mb" ? "mbar" : units, wanted))
        return *factor;
    refuse(dict, "The units \"" + units + "\" of " + variable.description() + " are not those of "
                     + (wanted == "m/s" ? "a speed" : wanted)
                     + ". If it is one, give them, as in units \"" + wanted + "\";");
}

//- A whole second that the file's units could not hold is whole again, whatever their origin
double secondsBetween(const sphereDates::Moment& first, const sphereDates::Moment& later)
{
    const double seconds = later.secondsAfter(first).value();
    return seconds > 0.5 && mag(seconds - std::round(seconds)) < 1e-4 ? std::round(seconds)
                                                                      : seconds;
}

} // namespace

Series::Series(std::string name, const dictionary& dict, const std::vector<RasterRequest>& requests,
               const std::string& units)
    : subject(std::move(name))
{
    std::string unitless;
    std::string withUnits;
    for (auto request : requests)
    {
        request.allowRecords = true;
        const auto variable = openRaster(dict, request);
        if (request.ofVector) variable->requireEnoughPoints();
        const RasterRecords& held = variable->records();
        if (requests.size() > 1 && !held.faultOfUnits.empty()) refuse(dict, held.faultOfUnits);
        const std::string layer = variable->attribute("layer");
        if (files_.empty()) layer_ = layer;
        if (!layer.empty() && !layer_.empty() && layer != layer_)
            refuse(dict, "The " + files_[0].description + " has" + layer_ + " but that of "
                             + request.file + " has" + layer
                             + " Give the files of one level and one member.");
        title_ = variable->attribute("standard_name") + ' ' + variable->attribute("long_name");
        const std::size_t n = held.times.size();
        (variable->attribute("units").empty() ? unitless : withUnits) = request.file;
        files_.push_back(
            {request,
             factorTo(units, dict, *variable, !request.ofVector),
             n,
             held.moments,
             {held.reaches[0], held.reaches[n - 1]},
             variable->description(),
             variable->source().curved ? std::optional(variable->source().bearing) : std::nullopt});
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
                             + commandFor("cdo settaxis,2020-01-31,06:00:00", " FILE OUT.nc",
                                          file.request.file));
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
    return files_[0].description + (files_.size() > 1 ? " to " + files_.back().request.file : "");
}

std::string Series::describeRecord(std::size_t record) const
{
    return moments_.at(record).text() + " in " + files_[places_[record].first].request.file;
}

Series::Record Series::openAsItIs(std::size_t record) const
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
            std::make_shared<const Raster>(openReader(files_[file].request), files_[file].request));
    }
    if (found->second->records().times.size() < files_[file].nRecords)
        throw nm::Error(files_[file].request.file
                        + " has lost records since the run began. Restart it.");
    return {found->second, places_[record].second, files_[file].toUnits};
}

Series::Record Series::open(std::size_t record) const
{
    Record own = openAsItIs(record);
    if (!partner_ || !files_[places_[record].first].alongGrid) return own;

    const Record other = partner_->openAsItIs(record);
    const std::pair key(places_[record].first, partner_->places_[record].first);
    if (!turned_ || key != turnedFiles_)
    {
        const nm::QuietFloatingPoint quiet;
        turned_ = std::make_shared<const Raster>(
            *(axis_ == 0 ? own : other).variable, *(axis_ == 0 ? other : own).variable, axis_,
            std::ptrdiff_t(other.index) - std::ptrdiff_t(own.index), other.toUnits / own.toUnits);
        turnedFiles_ = key;
    }
    own.variable = turned_;
    return own;
}

bool Series::isCurved() const
{
    return std::any_of(files_.begin(), files_.end(),
                       [](const File& file) { return file.bearing.has_value(); });
}

void Series::findBearings(const dictionary& dict, const word& choice)
{
    using Bearing = Reader::Bearing;
    const char* const remedy =
        "Add 'components alongGrid;' if they lie along the grid's own x and y, or 'components "
        "eastNorth;' if they are truly eastward and northward.";
    for (File& file : files_)
    {
        if (!file.bearing) continue;
        if (choice.empty() && file.bearing == Bearing::unknown)
            refuse(dict, "The " + file.description
                             + " is on a rotated, projected or curvilinear grid, and the file does "
                               "not say which way its components point. "
                             + remedy);
        if (choice.empty() && file.bearing == Bearing::seemsTrue && axis_ == 0
            && &file == files_.data())
            warn(dict, "The " + file.description
                           + " is on a curved grid, and only its long_name says that it is "
                             "eastward. It is taken to be. "
                           + remedy);
        file.alongGrid =
            choice.empty() ? file.bearing == Bearing::alongGrid : choice == "alongGrid";
    }
}

void Series::pairUp(const dictionary& dict, Series& east, Series& north)
{
    const word choice = dict.found("components")
                            ? readChoice(dict, "components", {"alongGrid", "eastNorth"})
                            : word();
    north.axis_ = 1;
    if (!east.layer_.empty() && !north.layer_.empty() && east.layer_ != north.layer_)
        warn(dict, "The eastward component has" + east.layer_ + " but the northward one has"
                       + north.layer_ + " Check select.");
    if (std::regex_search(inLowerCase(east.title_),
                          std::regex(R"(northward|meridional|(^|_)y_|\bv[- ](wind )?component)")))
        warn(dict, "The " + east.description()
                       + " is given for east, but its file calls it the other component. Exchange "
                         "east and north.");
    east.findBearings(dict, choice);
    north.findBearings(dict, choice);

    bool turning = false;
    for (std::size_t i = 0; i < std::min(east.places_.size(), north.places_.size()); ++i)
    {
        const File& x = east.files_[east.places_[i].first];
        const File& y = north.files_[north.places_[i].first];
        if (x.alongGrid != y.alongGrid)
            refuse(dict, "Only one of the " + x.description + " and the " + y.description
                             + " lies along a curved grid. Give two components of the same wind.");
        turning = turning || x.alongGrid;
    }
    if (!turning) return;
    Info << "The components of " << east.subject.c_str()
         << " lie along its grid, and are turned to east and north" << nl;
    const std::array plain{std::make_shared<const Series>(east),
                           std::make_shared<const Series>(north)};
    east.partner_ = plain[1];
    north.partner_ = plain[0];
}

} // namespace Foam::sphere
