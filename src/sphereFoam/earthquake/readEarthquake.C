// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/earthquake/readEarthquake.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/shallowWater/earthquake/faultMotion.H"
#include "sphereFoam/earthquake/dtopo.H"
#include "sphereFoam/earthquake/plausibility.H"
#include "sphereFoam/input/TextFile.H"
#include "sphereFoam/input/entries.H"
#include "sphereGeometry.H"

#include "Time.H"

namespace Foam::sphere
{
namespace
{

using nm::shallowWater::BottomMotion;
using nm::shallowWater::Fault;

void say(const std::string& message)
{
    Info << "Earthquake: " << message.c_str() << nl;
}

std::string readReference(const dictionary& dict, const std::string& otherwise)
{
    return dict.found("reference") ? std::string(readText(dict, "reference")) : otherwise;
}

SlipModel readFaults(const dictionary& earthquake)
{
    SlipModel model;
    std::vector<Fault>& faults = model.faults;
    const std::string reference = readReference(earthquake, "topCentre");
    const auto add = [&](const dictionary& dict)
    {
        const wordList needed{"depth", "strike", "dip", "rake", "length", "width", "slip"};
        wordList known{"time", "riseTime"};
        known.append(needed);
        wordList all{"at", "reference"};
        all.append(known);
        checkKeywords(dict, all);

        const nm::Vec3 place = readPlace(dict, "at");
        GivenFault given{{{"longitude", nm::longitude(place) * 180 / nm::pi},
                          {"latitude", nm::latitude(place) * 180 / nm::pi}},
                         readReference(dict, reference),
                         ""};
        for (const word& key : known)
        {
            if (contains(needed, key) || dict.found(key))
                given.numbers[key] = readNumber(dict, key, -1e12, 1e12);
        }
        model.given.push_back(given);
        faults.push_back(guarded(
            dict, [&] { return given.checked(); }, nm::text("Fault ", faults.size() + 1, ": ")));
    };
    const std::string example = "( { at (-72.7 -35.8); depth 35e3; strike 16; dip 14; rake 104; "
                                "length 450e3; width 100e3; slip 15; } )";
    forEachDictionary(earthquake, "faults", example, add);
    if (faults.empty()) refuse(earthquake, "Entry faults must be a list such as " + example + '.');
    return model;
}

SlipModel readTable(const dictionary& dict, const Time& runTime)
{
    TableEntries entries{readReference(dict, ""), {}, {}};
    if (dict.found("units"))
    {
        const dictionary& units = readSubDictionary(dict, "units");
        wordList known;
        for (const std::string& keyword : columnKeywords())
            known.append(word(keyword));
        checkKeywords(units, known);
        for (const word& keyword : known)
        {
            if (!units.found(keyword)) continue;
            const std::string& unit = entries.units[keyword] = readText(units, keyword);
            guarded(units, [&] { return factorOf(keyword, unit); });
        }
    }
    if (dict.found("unitSources"))
    {
        const dictionary& sources = readSubDictionary(dict, "unitSources");
        for (const word& name : sources.toc())
            entries.unitSources[name] = readNumber(sources, name, -1e6, 1e6);
        if (sources.empty())
            refuse(dict,
                   "Entry unitSources is empty. Give names and slips, as in { acsza1 2.5; }.");
    }
    return readSlipModel(dataFile(runTime, readText(dict, "table")), entries);
}

BottomMotion fromFaults(const dictionary& dict, const Domain& domain, scalar delay)
{
    const Time& runTime = domain.mesh().time();
    SlipModel model = dict.found("faults") ? readFaults(dict) : readTable(dict, runTime);
    for (const std::string& note : model.notes)
        say(note);
    for (const std::string& warning : model.warnings)
        warn(dict, warning);
    const scalar radius = Geometry::New(domain.mesh()).radius();
    warnOfDoubtfulUnits(dict, model, radius);
    warnOfFaultsOffMesh(dict, model, domain);
    reportMagnitude(dict, model);

    for (Fault& fault : model.faults)
        fault.time += delay;
    auto found = faultMotion(domain.ordered(), radius, model.faults, runTime.value());
    say(nm::text(std::llround(returnReduce(found.nEvaluations, sumOp<scalar>())),
                 " evaluations of Okada's formula"));
    return std::move(found.motion);
}

BottomMotion fromDtopoFiles(const dictionary& dict, const Domain& domain, scalar delay)
{
    const Time& runTime = domain.mesh().time();
    const std::vector<string> names = readTexts(dict, "dtopo");
    if (names.empty()) refuse(dict, "Entry dtopo is empty. Give a file, or a list of them.");
    BottomMotion motion;
    for (const string& name : names)
    {
        const std::string path = dataFile(runTime, name);
        Dtopo file = readDtopo(path);
        for (const std::string& warning : file.warnings)
            warn(dict, warning);
        for (double& time : file.grid.times)
            time += delay;

        bool acts = false;
        for (BottomMotion::Shift& shift : file.grid.shifts(domain.ordered(), runTime.value()))
        {
            acts = acts || !shift.cells.empty() || shift.shareBy(runTime.value()) == 1;
            motion.shifts.push_back(std::move(shift));
        }
        if (!returnReduce(acts, orOp<bool>()))
            warn(dict, "The earthquake of " + path
                           + " moves no cell: it is off the mesh, or 0 all over it. Check its "
                             "longitudes and latitudes, or widen the region.");
    }
    return motion;
}

//- Say what the cells will get from now on, and warn of what the run will not see
void reportUplift(const dictionary& dict, const BottomMotion& motion, const Domain& domain)
{
    const scalar now = domain.mesh().time().value();
    const scalar end = domain.mesh().time().endTime().value();
    const auto upliftBy = [&](scalar t)
    {
        nm::Interval range;
        for (const double height : motion.moved(nm::Array(domain.ordered().nCells(), 0), now, t))
            range.include(height);
        return domain.ranks().unite(range);
    };
    const nm::Interval times = motion.times();
    if (!motion.shifts.empty() && !motion.movesBetween(now, HUGE_VAL))
        return say(nm::text("it was over at t = ", times.high, ", and is not computed again"));

    const nm::Interval whole = upliftBy(HUGE_VAL);
    if (whole.magnitude() == 0 && !dict.found("dtopo"))
        return warn(dict, "The earthquake moves no cell: it is off the mesh, or has no slip.");
    if (motion.shifts.empty()) return;
    say(nm::text("uplift from ", whole.low, " to ", whole.high,
                 " m, between t = ", std::max(times.low, now), " and ", times.high));
    if (!motion.movesBetween(end, HUGE_VAL)) return;
    if (!motion.movesBetween(now, end))
        return warn(dict, nm::text("The earthquake does not act before endTime, ", end,
                                   ". Check its time, or run beyond t = ", times.high, '.'));
    const nm::Interval part = upliftBy(end);
    warn(dict, nm::text("Part of the earthquake comes after endTime, ", end,
                        ", by when its uplift is from ", part.low, " to ", part.high,
                        " m. For all of it, run beyond t = ", times.high, '.'));
}

} // namespace

BottomMotion readEarthquake(const dictionary& dict, const Domain& domain)
{
    const nm::QuietFloatingPoint quiet;
    checkKeywords(dict, {"faults", "table", "dtopo", "delay", "reference", "rigidity", "units",
                         "unitSources"});
    if (int(dict.found("faults")) + int(dict.found("table")) + int(dict.found("dtopo")) != 1)
        refuse(dict, "Entry earthquake needs just one of: faults table dtopo");
    if (dict.found("dtopo")) checkKeywords(dict, {"dtopo", "delay"});
    if (dict.found("faults")) checkKeywords(dict, {"faults", "delay", "reference", "rigidity"});
    const scalar delay = dict.found("delay") ? readNumber(dict, "delay", -1e12, 1e12) : 0;
    const auto read = dict.found("dtopo") ? fromDtopoFiles : fromFaults;
    BottomMotion motion = guarded(dict, [&] { return read(dict, domain, delay); });
    reportUplift(dict, motion, domain);
    return motion;
}

} // namespace Foam::sphere
