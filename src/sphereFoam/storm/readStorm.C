// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/storm/readStorm.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/calendar/recordTimes.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/input/TextFile.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/program/libraries.H"
#include "sphereFoam/storm/tracks.H"
#include "sphereGeometry.H"

#include <fstream>

namespace Foam::sphere
{
namespace
{

using nm::shallowWater::StormFix;

constexpr double knot = 1852.0 / 3600;

std::vector<Track> readTracks(const dictionary& dict, const std::string& path)
{
    std::string start(4, ' ');
    std::ifstream(path, std::ios::binary).read(start.data(), 4);
    if (start.rfind("CDF", 0) != 0 && start != "\x89HDF") return readTextTracks(path);
    guarded(dict, [] { loadLibrary(Library::netCDF, "A track in netCDF"); });
    return readNetCDFTracks(path);
}

std::string describe(const Track& track)
{
    return nm::text(track.names.empty() || track.names.back().empty() ? ""
                                                                      : track.names.back() + ' ',
                    '(', track.id, ", from ", track.records.front().moment.text(), " to ",
                    track.records.back().moment.text(), ')');
}

//- A name that several storms have had means the one of the run's dates
Track chooseTrack(const dictionary& dict, const std::string& path, const Time& runTime)
{
    std::vector<Track> tracks = readTracks(dict, path);
    const auto keep = [&](const auto& wanted)
    {
        std::vector<Track> kept;
        std::copy_if(tracks.begin(), tracks.end(), std::back_inserter(kept), wanted);
        return kept;
    };
    tracks = keep([](const Track& track) { return !track.records.empty(); });
    if (tracks.empty()) refuse(dict, path + " has no position of a storm. Fetch it again.");
    const RunDates& dates = RunDates::of(runTime);
    const auto meetsRun = [&](const Track& track)
    {
        return track.records.back().moment.secondsAfter(*dates.start).value() > 0
               && track.records.front().moment.secondsAfter(*dates.start).value()
                      < spanOfRun(runTime).second;
    };
    const auto choices = [&]
    {
        const std::vector<Track> timely = keep(meetsRun);
        const std::vector<Track>& listed = timely.empty() ? tracks : timely;
        std::string list = timely.empty() ? " It has:" : " At the run's dates it has:";
        for (std::size_t i = 0; i < std::min<std::size_t>(listed.size(), 12); ++i)
            list += "\n    " + describe(listed[i]);
        return list;
    };

    if (dict.found("name"))
    {
        const std::string name = readText(dict, "name");
        const auto same = [&](const std::string& other)
        { return inLowerCase(other) == inLowerCase(name); };
        const auto named = keep(
            [&](const Track& track) {
                return same(track.id) || std::any_of(track.names.begin(), track.names.end(), same);
            });
        if (named.empty())
            refuse(dict, nm::text("Entry name: ", path, " has no storm ", name, '.', choices()));
        tracks = named;
        if (keep(meetsRun).size() == 1) tracks = keep(meetsRun);
    }
    if (tracks.size() > 1)
        refuse(dict,
               nm::text(path, " has ", tracks.size(),
                        dict.found("name")
                            ? " storms of that name. Check startDate, or give an id as the name."
                            : " storms. Choose one by its name or id, as in name Ike;",
                        choices()));
    return tracks[0];
}

//- Rows of one time are joined. What is missing is NaN.
std::vector<StormFix> fixesOf(Track track, const RunDates& dates)
{
    std::stable_sort(track.records.begin(), track.records.end(),
                     [](const auto& a, const auto& b)
                     { return a.moment.secondsAfter(b.moment).value() < 0; });
    std::vector<StormFix> fixes;
    for (const Track::Record& record : track.records)
    {
        const double t = std::round(record.moment.secondsAfter(*dates.start).value());
        if (fixes.empty() || fixes.back().time < t)
            fixes.push_back(
                {t, record.lon * nm::pi / 180, record.lat * nm::pi / 180, NAN, NAN, NAN, NAN});
        StormFix& fix = fixes.back();
        if (record.wind > 0) fix.wind = knot * record.wind;
        if (record.pressure > 0) fix.pressure = 100 * record.pressure;
        if (record.windRadius > 0 && record.windRadius < 999)
            fix.windRadius = 1852 * record.windRadius;
        if (record.outerRadius > 0) fix.outerRadius = 1852 * record.outerRadius;
    }
    return fixes;
}

//- Linear across a gap, and held at the ends. False if no fix has it.
bool fillGaps(std::vector<StormFix>& fixes, double StormFix::*part)
{
    const auto known = [&](const StormFix& fix) { return !std::isnan(fix.*part); };
    auto before = std::find_if(fixes.begin(), fixes.end(), known);
    if (before == fixes.end()) return false;
    for (auto fix = fixes.begin(); fix != fixes.end(); ++fix)
    {
        const auto after = std::find_if(fix, fixes.end(), known);
        const bool between = after != fixes.end() && after != before;
        const double rise = between
                                ? ((*after).*part - (*before).*part) * (fix->time - before->time)
                                      / (after->time - before->time)
                                : 0;
        if (known(*fix))
            before = fix;
        else
            (*fix).*part = (*before).*part + rise;
    }
    return true;
}

//- Wind and pressure go together as in Atkinson and Holliday, Mon. Weather Rev. 105 (1977). The radius
//  is that of Willoughby, Darling and Rahn, Mon. Weather Rev. 134 (2006).
void complete(const dictionary& dict, const std::string& path, std::vector<StormFix>& fixes)
{
    const bool hasWind = fillGaps(fixes, &StormFix::wind);
    const bool hasPressure = fillGaps(fixes, &StormFix::pressure);
    const bool hasRadius = fillGaps(fixes, &StormFix::windRadius);
    const bool hasOuterRadius = fillGaps(fixes, &StormFix::outerRadius);
    if (!hasWind && !hasPressure)
        refuse(dict,
               "The storm has neither a wind nor a pressure in " + path + ". Give another track.");
    for (StormFix& fix : fixes)
    {
        if (!hasWind)
            fix.wind = 6.7 * knot * std::pow(std::max(1010 - fix.pressure / 100, 0.0), 0.644);
        if (!hasPressure)
            fix.pressure = 100 * (1010 - std::pow(fix.wind / (6.7 * knot), 1 / 0.644));
        if (!hasRadius)
            fix.windRadius =
                46400 * std::exp(0.0169 * std::abs(fix.lat) * 180 / nm::pi - 0.0155 * fix.wind);
        if (!hasOuterRadius) fix.outerRadius = 5e5;
        if (fix.pressure < 8e4 || fix.pressure > 1.1e5 || fix.wind > 130)
            refuse(dict, nm::text(path, " gives the storm ", fix.wind / knot, " knots and ",
                                  fix.pressure / 100, " hPa, which no storm has had. Correct it."));
    }
    if (!hasWind || !hasPressure)
        warn(dict, nm::text(path, " gives the storm no ", hasWind ? "pressure" : "wind",
                            ". It is estimated from the ", hasWind ? "wind." : "pressure."));
    if (!hasRadius)
        warn(dict, path
                       + " gives the storm no radius of greatest wind. It is estimated from the "
                         "wind and the latitude, which may halve the surge of a wide storm. ATCF "
                         "and IBTrACS have it for recent storms.");
    if (!hasOuterRadius) Info << "The track has no outer radius, so that is 500 km" << nl;
}

void warnIfFarAway(const dictionary& dict, const Domain& domain, const std::vector<StormFix>& fixes)
{
    const nm::OrderedMesh& mesh = domain.ordered();
    const double radius = Geometry::New(domain.mesh()).radius();
    bool near = false;
    for (auto fix = fixes.begin(); fix != fixes.end() && !near; ++fix)
    {
        const nm::Vec3 eye = nm::fromAngles(fix->lon, fix->lat);
        for (int cell = 0; cell < mesh.nCells() && !near; cell += 1 + mesh.nCells() / 4096)
            near = radius * nm::length(mesh.centroid(cell) - eye) < fix->outerRadius + 5e5;
    }
    if (!returnReduce(near, orOp<bool>()))
        warn(dict,
             "The storm never comes near the mesh. Check the track, and the region's longitudes.");
}

} // namespace

std::vector<StormFix> readStorm(const dictionary& dict, const Domain& domain)
{
    checkKeywords(dict, {"track", "name"});
    const nm::QuietFloatingPoint quiet;
    const Time& runTime = domain.mesh().time();
    const RunDates& dates = RunDates::of(runTime);
    const std::string path = dataFile(runTime, readText(dict, "track"));
    if (!dates.start)
        refuse(dict, "Entry storm needs the date of t = 0. Give it in system/controlDict, as in "
                     "startDate \"2008-09-10 07:00\";");
    const Track track = guarded(dict, [&] { return chooseTrack(dict, path, runTime); });
    Info << "Storm " << describe(track).c_str() << nl;
    std::vector<StormFix> fixes = fixesOf(track, dates);
    complete(dict, path, fixes);

    const auto [from, to] = spanOfRun(runTime);
    const std::string fault =
        nm::text("The track of ", describe(track), " in ", path, " does not cover the run, from ",
                 dates.at(from), " to ", dates.at(to), ". ");
    const bool resumed = from != instant(firstTime(runTime)).value();
    if (!resumed && (fixes.back().time <= from || fixes.front().time > to))
        refuse(dict, fault + "Correct startDate or endTime.");
    if (fixes.front().time > from || fixes.back().time < to)
        warn(dict, fault
                       + "The storm grows in the 6 hours before its track, and fades in the 6 "
                         "hours after it.");
    warnIfFarAway(dict, domain, fixes);
    return fixes;
}

} // namespace Foam::sphere
