// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/terms/givenPatches.H"
#include "sphereFoam/fields/conditions.H"
#include "sphereFoam/fields/readQuantity.H"
#include "sphereFoam/input/entries.H"

namespace Foam::sphere
{
namespace
{

using nm::shallowWater::GivenAtEdge;
using nm::shallowWater::GivenPatch;

GivenPatch readPatch(const dictionary& dict, const Domain& domain, const word& name)
{
    checkKeywords(dict, {"incoming", "surface", "discharge", "east", "north"});
    GivenPatch patch{GivenAtEdge::nothing, domain.rim().placesOf(name), {}};
    const QuantitySites sites(domain, patch.places, name);
    const auto read = [&](const word& key, const std::string& units)
    {
        patch.quantities.push_back(
            readQuantity(dict, key, {units, {-1e30, 1e30}, "Give it in " + units + '.'}, sites));
    };

    for (const auto& [key, kind] : {std::pair{"incoming", GivenAtEdge::wave},
                                    {"surface", GivenAtEdge::level},
                                    {"discharge", GivenAtEdge::river}})
    {
        if (!dict.found(key)) continue;
        patch.kind = kind;
        read(key, kind == GivenAtEdge::river ? "m3/s" : "m");
    }
    if (patch.quantities.size() != 1)
        refuse(dict, "Patch " + name
                         + " needs exactly one of the entries incoming, surface and discharge.");
    if (!dict.found("east") && !dict.found("north")) return patch;
    if (patch.kind != GivenAtEdge::level)
        refuse(dict, "Entries east and north give the current outside, and go with surface. Give "
                     "that, or remove them.");
    patch.kind = GivenAtEdge::outerFlow;
    read("east", "m/s");
    read("north", "m/s");
    return patch;
}

} // namespace

std::vector<GivenPatch> readGivenPatches(const dictionary& boundaries, const Domain& domain)
{
    std::vector<GivenPatch> patches;
    forOpenPatches(boundaries, domain.rim(), "{ incoming 0.5; }, or with surface or discharge.",
                   [&](const dictionary& dict, const word& name)
                   { patches.push_back(readPatch(dict, domain, name)); });
    return patches;
}

} // namespace Foam::sphere
