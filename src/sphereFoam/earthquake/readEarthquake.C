// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/earthquake/readEarthquake.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/sampling.H"
#include "numerics/mesh/CellFinder.H"
#include "sphereFoam/earthquake/faults.H"
#include "sphereFoam/input/TextFile.H"
#include "sphereFoam/input/entries.H"
#include "sphereGeometry.H"

#include "Time.H"

#include <iomanip>

namespace Foam::sphere
{
namespace
{

using nm::shallowWater::BottomMotion;
using nm::shallowWater::Fault;

std::string readReference(const dictionary& dict, const std::string& otherwise)
{
    return dict.found("reference") ? std::string(readText(dict, "reference")) : otherwise;
}

std::vector<Fault> readFaults(const dictionary& earthquake, const std::string& reference)
{
    std::vector<Fault> faults;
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
                         readReference(dict, reference)};
        for (const word& key : known)
        {
            if (contains(needed, key) || dict.found(key))
                given.numbers[key] = readNumber(dict, key, -1e12, 1e12);
        }
        faults.push_back(guarded(
            dict, [&] { return given.checked(); }, nm::text("Fault ", faults.size() + 1, ": ")));
    };
    const std::string example = "( { at (-72.7 -35.8); depth 35e3; strike 16; dip 14; rake 104; "
                                "length 450e3; width 100e3; slip 15; } )";
    forEachDictionary(earthquake, "faults", example, add);
    if (faults.empty()) refuse(earthquake, "Entry faults must be a list such as " + example + '.');
    return faults;
}

//- Warn of the first fault that raises each doubt
void warnOfDoubts(const dictionary& dict, const std::vector<Fault>& faults, const Domain& domain,
                  scalar radius)
{
    const auto warnOf = [&](const auto& doubtful, const std::string& what)
    {
        const auto found = std::find_if(faults.begin(), faults.end(), doubtful);
        if (found != faults.end() && radius > 1e5)
            warn(dict, nm::text("The ", what, " of fault ", found - faults.begin() + 1,
                                " looks like kilometres, but is taken as metres. "
                                "Multiply it by 1000, or give a table's unit in its heading, as in "
                                "depth (km)."));
    };
    warnOf([](const Fault& fault)
           { return fault.length < 2000 && fault.length < 1000 * mag(fault.slip); },
           "length");
    warnOf([](const Fault& fault)
           { return fault.width < 1000 && fault.width < 500 * mag(fault.slip); },
           "width");
    const auto shallow = [](const Fault& fault)
    { return fault.depthOfTop < 100 && fault.width >= 1000; };
    if (std::all_of(faults.begin(), faults.end(), shallow))
        warnOf([](const Fault& fault) { return fault.depthOfTop > 1; }, "depth");

    const auto slipsLess = [](const Fault& a, const Fault& b) { return mag(a.slip) < mag(b.slip); };
    const auto greatest = std::max_element(faults.begin(), faults.end(), slipsLess);
    if (nm::CellFinder(domain.ordered(), domain.ranks()).locate(greatest->place)) return;
    warn(dict,
         nm::text("Fault ", greatest - faults.begin() + 1, ", at ", nm::describe(greatest->place),
                  ", is off the mesh. Check that its longitude comes first, or widen the region."));
}

BottomMotion fromFaults(const dictionary& dict, const Domain& domain)
{
    const std::string reference = readReference(dict, "topCentre");
    const std::vector<Fault> faults =
        dict.found("faults")
            ? readFaults(dict, reference)
            : readSubfaults(dataFile(domain.mesh().time(), readText(dict, "table")), reference);
    const scalar radius = Geometry::New(domain.mesh()).radius();
    warnOfDoubts(dict, faults, domain, radius);

    const scalar rigidity = dict.found("rigidity") ? readNumber(dict, "rigidity", 1, 1e15) : 4e10;
    scalar moment = 0;
    for (const Fault& fault : faults)
        moment += rigidity * fault.length * fault.width * mag(fault.slip);
    Info << nm::text("Earthquake: ", faults.size(), faults.size() == 1 ? " fault" : " faults",
                     ", moment ", moment, " N m, magnitude Mw ", std::fixed, std::setprecision(2),
                     (std::log10(moment) - 9.05) / 1.5)
                .c_str()
         << nl;
    return {domain.ordered(), radius, faults};
}

//- GeoClaw's types 2 and 3
nm::shallowWater::UpliftGrid readDtopo(const std::string& path)
{
    TextFile file(path);
    const auto next = [&](const char* name, double least, double greatest)
    {
        std::vector<double> numbers;
        for (const std::string_view word : file.readWords())
        {
            if (const auto number = parseNumber(word)) numbers.push_back(*number);
        }
        if (numbers.size() == 1 && numbers[0] >= least && numbers[0] <= greatest) return numbers[0];
        file.fail(nm::text("Expected ", name, ", from ", least, " to ", greatest,
                           ". Give a dtopo file of type 3, whose first lines are "
                           "mx, my, mt, xlower, ylower, t0, dx, dy and dt."));
    };
    constexpr double degree = nm::pi / 180;
    nm::shallowWater::UpliftGrid grid{};
    grid.nColumns = static_cast<int>(next("mx", 2, 1e8));
    grid.nRows = static_cast<int>(next("my", 2, 1e8));
    const double nTimes = next("mt", 1, 1e8);
    grid.west = degree * next("xlower", -360, 360);
    grid.south = degree * next("ylower", -90, 90);
    grid.start = next("t0", 0, 1e12);
    grid.dLon = degree * next("dx", 1e-9, 360.001 / (grid.nColumns - 1));
    grid.dLat = degree * next("dy", 1e-9, 180.001 / (grid.nRows - 1));
    grid.dt = next("dt", 0, 1e12);
    grid.values = file.readNumbers(nTimes * grid.nColumns * grid.nRows, "mx, my and mt");
    if (std::all_of(grid.values.begin(), grid.values.end(),
                    [](double value) { return mag(value) < 1e9; }))
        return grid;
    throw nm::Error(path + " has a displacement that is not finite. Correct it.");
}

} // namespace

BottomMotion readEarthquake(const dictionary& dict, const Domain& domain)
{
    const nm::QuietFloatingPoint quiet;
    checkKeywords(dict, {"faults", "table", "dtopo", "reference", "rigidity"});
    if (int(dict.found("faults")) + int(dict.found("table")) + int(dict.found("dtopo")) != 1)
        refuse(dict, "Entry earthquake needs just one of: faults table dtopo");
    const auto read = [&]
    {
        if (!dict.found("dtopo")) return fromFaults(dict, domain);
        checkKeywords(dict, {"dtopo"});
        return BottomMotion(domain.ordered(),
                            readDtopo(dataFile(domain.mesh().time(), readText(dict, "dtopo"))));
    };
    BottomMotion motion = guarded(dict, read);

    const nm::Interval range = domain.ranks().unite(motion.range());
    if (range.low > range.high)
        warn(dict, "The earthquake moves no cell: it is off the mesh, or far smaller than a cell.");
    else
        Info << nm::text("Earthquake: uplift from ", range.low, " to ", range.high,
                         " m, between t = ", motion.times().low, " and ", motion.times().high)
                    .c_str()
             << nl;
    return motion;
}

} // namespace Foam::sphere
