// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/terms/waterForcing.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/sampling.H"
#include "numerics/shallowWater/forces/Coefficient.H"
#include "sphereFoam/earthquake/readEarthquake.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/fields/Maps.H"
#include "sphereGeometry.H"

namespace Foam::sphere
{
namespace
{

using nm::shallowWater::Coefficient;

nm::Array readCoefficient(const dictionary& properties, const Domain& domain,
                          const Coefficient& wanted)
{
    if (!properties.found(wanted.name)) return {};
    const nm::QuietFloatingPoint quiet;
    Maps maps(domain, {});
    const nm::Expression n = maps.read(properties, wanted.name, nm::uses::position);
    if (n.is(0)) return {};
    const std::vector<nm::Vec3> centroids = domain.ordered().centroids();
    nm::Array values = nm::valuesAt(n, centroids, maps.arrays());
    for (std::size_t cell = 0; cell < values.size(); ++cell)
    {
        if (!(values[cell] >= wanted.range.low && values[cell] < wanted.range.high))
        {
            refuse(properties, describeEntry(properties, wanted.name)
                                   + (wanted.range.low == 0 ? " is negative or" : " is")
                                   + " not finite at " + nm::describe(centroids[cell]) + ". "
                                   + wanted.advice);
        }
    }
    values.resize(nm::padded(domain.ordered().nCells()), 0);
    return values;
}

std::vector<nm::Rate> readWaterSources(const dictionary& dict)
{
    // In the order of WaterSources::Field
    const wordList keys{"h", "east", "north"};
    const wordList named{"h", "Ueast", "Unorth", "h0"};
    checkKeywords(dict, keys);
    std::vector<nm::Rate> rates;
    forAll(keys, i)
    {
        if (!dict.found(keys[i])) continue;
        rates.push_back({static_cast<int>(i),
                         readExpression(dict, keys[i], nm::uses::position | nm::uses::time, named),
                         describeEntry(dict, keys[i]) + " of sources"});
    }
    return rates;
}

} // namespace

wordList forcingKeywords()
{
    wordList keywords{"sources", "earthquake"};
    for (const Coefficient* coefficient : Coefficient::all())
        keywords.append(coefficient->name);
    return keywords;
}

nm::shallowWater::Forcing readForcing(const dictionary& properties, const Domain& domain)
{
    nm::shallowWater::Forcing forcing;
    for (const Coefficient* coefficient : Coefficient::all())
        forcing.coefficients.push_back(readCoefficient(properties, domain, *coefficient));
    if (hasEntry(properties, "sources"))
        forcing.sources = readWaterSources(readSubDictionary(properties, "sources"));
    if (hasEntry(properties, "earthquake"))
    {
        const dictionary& earthquake = readSubDictionary(properties, "earthquake");
        warnIfNoPlanet(earthquake, Geometry::New(domain.mesh()).radius());
        forcing.motion = readEarthquake(earthquake, domain);
    }
    return forcing;
}

} // namespace Foam::sphere
