// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/terms/weather.H"
#include "sphereFoam/fields/readQuantity.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/output/writing.H"
#include "sphereFoam/storm/readStorm.H"
#include "sphereGeometry.H"

#include "Time.H"

namespace Foam::sphere
{
namespace
{

using nm::shallowWater::LoadedCells;
using nm::shallowWater::Loads;

nm::Interval rangeOverCells(const Domain& domain, const nm::Array& values)
{
    nm::Interval range;
    for (int cell = 0; cell < domain.ordered().nCells(); ++cell)
        range.include(values[cell]);
    return domain.ranks().unite(range);
}

//- The median along the open patches, or else the greatest. Neither depends on the ranks.
double ambientPressure(const Domain& domain, const nm::Array& pressure)
{
    const nm::OrderedMesh& mesh = domain.ordered();
    std::vector<double> open;
    for (const Rim::Face& face : domain.rim().ownFaces())
    {
        if (!Rim::isWall(domain.rim().patch(face.place)))
            open.push_back(pressure[mesh.edge(mesh.rim()[face.place]).left]);
    }
    domain.ranks().join(open);
    std::sort(open.begin(), open.end());
    return open.empty() ? rangeOverCells(domain, pressure).high : open[open.size() / 2];
}

void readPressure(const dictionary& properties, const Domain& domain, dictionary& state,
                  Loads& loads)
{
    nm::Quantity pressure =
        readQuantity(properties, "airPressure", {"Pa", {-1e30, 1e30}, "Give it in pascals.", true},
                     QuantitySites(domain));
    const nm::Array& first = pressure.at(domain.mesh().time().value());
    const nm::Interval range = rangeOverCells(domain, first);
    if (range.low > 800 && range.high < 1100)
        refuse(properties,
               nm::text(pressure.name(), " is between ", range.low, " and ", range.high,
                        ", which looks like hPa. Give pascals: multiply it by 100, or give a "
                        "file's units, as in units \"hPa\";"));
    if (range.low > 1e6)
        warn(properties, nm::text(pressure.name(), " is over ", range.low,
                                  " Pa everywhere, which is ten atmospheres or more. Check that it "
                                  "is not converted twice."));

    // The Earth's air is nowhere far from one atmosphere, even on a mountain.
    if (range.high > 8e4 && range.high < 1.2e5)
    {
        const auto narrow = [&]
        {
            pressure.narrow(
                {3e4, 2e5},
                "That is no air pressure in Pa. Check the units of each file, and any fillValue.",
                domain.mesh().time().value());
        };
        guarded(properties, narrow);
    }
    const double ambient = entryOr(state, "ambientPressure", ambientPressure(domain, first));
    const FullPrecision everyDigit;
    state.set("ambientPressure", ambient);
    loads.list.push_back(givenLoad(std::move(pressure), &LoadedCells::pressure, ambient));
}

void readDrag(const dictionary& wind, Loads& loads)
{
    if (wind.found("airDensity")) loads.airDensity = readNumber(wind, "airDensity", 1e-30, 1e30);
    const entry* const drag = findEntry(wind, "drag");
    if (!drag) return;
    if (drag->isStream() && !drag->stream().empty() && drag->stream()[0].isNumber())
        loads.drag = readNumber(wind, "drag", 0, 0.1);
    else
        readChoice(wind, "drag", {"Garratt"});
}

void readWind(const dictionary& properties, const Domain& domain, Loads& loads)
{
    const dictionary& wind = readSubDictionary(properties, "wind");
    checkKeywords(wind, {"east", "north", "drag", "airDensity"});
    readDrag(wind, loads);
    if (properties.found("storm") && !wind.found("east") && !wind.found("north")) return;
    for (const auto& [key, member] :
         {std::pair{"east", &LoadedCells::east}, {"north", &LoadedCells::north}})
        loads.list.push_back(
            givenLoad(readQuantity(wind, key, {"m/s", {-1e30, 1e30}, "Give it in m/s."},
                                   QuantitySites(domain)),
                      member));
}

} // namespace

void readWeather(const dictionary& properties, const Domain& domain, dictionary& state,
                 Loads& loads)
{
    if (hasEntry(properties, "airPressure")) readPressure(properties, domain, state, loads);
    if (hasEntry(properties, "wind")) readWind(properties, domain, loads);
    if (hasEntry(properties, "storm"))
    {
        const dictionary& storm = readSubDictionary(properties, "storm");
        warnIfNoPlanet(storm, Geometry::New(domain.mesh()).radius());
        loads.list.push_back(hollandStorm(readStorm(storm, domain), loads.airDensity));
    }
}

} // namespace Foam::sphere
