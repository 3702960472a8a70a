// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/terms/waterForcing.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/sampling.H"
#include "sphereFoam/earthquake/readEarthquake.H"
#include "sphereFoam/input/preflight.H"
#include "sphereFoam/input/reading.H"
#include "sphereGeometry.H"

namespace Foam::sphere
{
namespace
{

nm::Array readRoughness(const dictionary& properties, const Domain& domain, scalar gravity)
{
    const nm::QuietFloatingPoint quiet;
    const nm::Expression n = readExpression(properties, "manning", nm::uses::position);
    if (n.is(0)) return {};
    const std::vector<nm::Vec3> centroids = domain.ordered().centroids();
    nm::Array values = nm::valuesAt({n}, centroids);
    for (std::size_t cell = 0; cell < values.size(); ++cell)
    {
        if (!(values[cell] >= 0 && values[cell] < 1e6))
        {
            refuse(properties,
                   describeEntry(properties, "manning") + " is negative or not finite at "
                       + nm::describe(centroids[cell]) + ". Give Manning's n, such as 0.025.");
        }
        values[cell] *= gravity * values[cell];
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

nm::shallowWater::Forcing readForcing(const dictionary& properties, const Domain& domain,
                                      scalar gravity)
{
    nm::shallowWater::Forcing forcing;
    if (properties.found("manning")) forcing.roughness = readRoughness(properties, domain, gravity);
    if (meant(properties, "sources"))
        forcing.sources = readWaterSources(readSubDictionary(properties, "sources"));
    if (meant(properties, "earthquake"))
    {
        const dictionary& earthquake = readSubDictionary(properties, "earthquake");
        warnIfNoPlanet(earthquake, Geometry::New(domain.mesh()).radius());
        forcing.motion = readEarthquake(earthquake, domain);
    }
    return forcing;
}

} // namespace Foam::sphere
