// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/terms/waterForcing.H"
#include "numerics/shallowWater/forces/Coefficient.H"
#include "sphereFoam/earthquake/readEarthquake.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/fields/readQuantity.H"
#include "sphereFoam/output/writing.H"
#include "sphereFoam/terms/constituents.H"
#include "sphereFoam/terms/givenPatches.H"
#include "sphereFoam/terms/weather.H"
#include "sphereGeometry.H"

#include "Time.H"

namespace Foam::sphere
{
namespace
{

using nm::shallowWater::Coefficient;

//- Nothing if the entry is not given, or is 0
std::optional<nm::Quantity> readCoefficient(const dictionary& properties, const word& key,
                                            const Domain& domain, const QuantityKind& kind)
{
    if (key == "manning" ? !properties.found(key) : !hasEntry(properties, key)) return std::nullopt;
    nm::Quantity quantity = readQuantity(properties, key, kind, QuantitySites(domain));
    return quantity.constant() == 0.0 ? std::nullopt : std::optional(std::move(quantity));
}

nm::shallowWater::Loads readLoads(const dictionary& properties, const Domain& domain,
                                  nm::shallowWater::Planet& planet, dictionary& state)
{
    nm::shallowWater::Loads loads;
    readWeather(properties, domain, state, loads);

    if (hasEntry(properties, "waterDensity"))
    {
        loads.waterDensity = readNumber(properties, "waterDensity", 1e-30, 1e30);
        if (!loads.exist())
            warn(properties,
                 "Entry waterDensity has no effect without airPressure, wind or storm.");
    }
    if (hasEntry(properties, "tides"))
    {
        const dictionary& tides = readSubDictionary(properties, "tides");
        checkKeywords(tides, {"constituents", "loading"});
        if (tides.found("loading")) planet.loading = readNumber(tides, "loading", 0, 0.5);
        loads.list.push_back(
            equilibriumTide(readConstituents(tides), tidalEpoch(domain.mesh().time())));
    }
    if (hasEntry(properties, "rampTime"))
    {
        loads.rampTime = readNumber(properties, "rampTime", 0, 1e30);
        if (!loads.exist())
            warn(properties,
                 "Entry rampTime has no effect without airPressure, wind, storm or tides.");
    }
    loads.start = entryOr(state, "loadsFrom", domain.mesh().time().value());
    const FullPrecision everyDigit;
    if (loads.exist()) state.set("loadsFrom", loads.start);
    return loads;
}

std::vector<nm::Rate> readWaterSources(const dictionary& dict, const fvMesh& mesh,
                                       const wordList& tracers)
{
    // In the order of WaterSources::Field
    const wordList keys = waterSourceKeywords();
    const wordList named{"h", "Ueast", "Unorth", "h0"};
    wordList known = keys;
    known.append(tracers);
    checkKeywords(dict, known);
    std::vector<nm::Rate> rates;
    forAll(keys, i)
    {
        if (!dict.found(keys[i])) continue;
        rates.push_back({static_cast<int>(i),
                         readExpression(dict, keys[i], placeAndTime(mesh, named)),
                         describeEntry(dict, keys[i]) + " of sources"});
    }
    return rates;
}

} // namespace

wordList waterSourceKeywords()
{
    return {"h", "east", "north"};
}

wordList forcingKeywords()
{
    wordList keywords{"sources",  "earthquake", "waterDensity", "airPressure", "wind",
                      "rampTime", "viscosity",  "storm",        "tides",       "boundaries"};
    for (const Coefficient* coefficient : Coefficient::all())
        keywords.append(coefficient->name);
    return keywords;
}

nm::shallowWater::Forcing readForcing(const dictionary& properties, const Domain& domain,
                                      nm::shallowWater::Planet& planet, dictionary& state,
                                      const wordList& tracers)
{
    nm::shallowWater::Forcing forcing;
    for (const Coefficient* coefficient : Coefficient::all())
    {
        forcing.coefficients.push_back(
            readCoefficient(properties, coefficient->name, domain,
                            {coefficient->units, coefficient->range, coefficient->advice}));
    }
    forcing.viscosity =
        readCoefficient(properties, "viscosity", domain, {"m2/s", {0, 1e30}, "Give it in m^2/s."});
    if (hasEntry(properties, "boundaries"))
        forcing.patches = readGivenPatches(readSubDictionary(properties, "boundaries"), domain);
    forcing.loads = readLoads(properties, domain, planet, state);
    if (hasEntry(properties, "sources"))
        forcing.sources =
            readWaterSources(readSubDictionary(properties, "sources"), domain.mesh(), tracers);
    if (hasEntry(properties, "earthquake"))
    {
        const dictionary& earthquake = readSubDictionary(properties, "earthquake");
        warnIfNoPlanet(earthquake, Geometry::New(domain.mesh()).radius());
        forcing.motion = readEarthquake(earthquake, domain);
    }
    return forcing;
}

} // namespace Foam::sphere
