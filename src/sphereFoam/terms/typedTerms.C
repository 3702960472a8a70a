// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/terms/typedTerms.H"
#include "numerics/expressions/parse.H"
#include "numerics/mesh/CellFinder.H"
#include "numerics/scalar/diffusion.H"
#include "numerics/scalar/sourceTerms.H"
#include "sphereFoam/fields/Maps.H"
#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/input/entries.H"
#include "sphereGeometry.H"

namespace Foam::sphere
{
namespace
{

//- An expression for some of `fields`, as read(key, variables) gives it
template<class Read>
std::vector<nm::Rate> readRates(const dictionary& dict, const wordList& fields, const Read& read)
{
    for (const word& key : dict.toc())
    {
        if (contains(fields, key) || !hasEntry(dict, key)) continue;
        refuse(dict, nm::text("Entry ", dict.dictName().c_str(), " names ", key.c_str(),
                              ", which is not one of the fields. Valid choices: ", joined(fields)));
    }
    std::vector<nm::Rate> rates;
    forAll(fields, i)
    {
        if (!dict.found(fields[i])) continue;
        rates.push_back({static_cast<int>(i), read(fields[i], nm::uses::position | nm::uses::time),
                         describeEntry(dict, fields[i]) + " of " + dict.dictName()});
    }
    return rates;
}

} // namespace

TermPointer readSources(const dictionary& properties, const Domain& domain, const wordList& fields,
                        std::vector<nm::Release>& releases)
{
    if (!hasEntry(properties, "sources")) return nullptr;
    const dictionary& dict = readSubDictionary(properties, "sources");
    for (const word& field : fields)
    {
        if (!nm::canName(field))
            warn(dict, "In these expressions, " + field + " does not mean the field of that name.");
    }

    Maps maps(domain, fields);
    const auto rates = readRates(
        dict, fields, [&](const word& key, unsigned uses) { return maps.read(dict, key, uses); });
    return nm::sources(domain.ordered(), rates, static_cast<int>(fields.size()), releases,
                       std::move(maps.values));
}

TermPointer readDiffusion(const dictionary& properties, const Domain& domain,
                          const wordList& fields, bool density)
{
    if (!hasEntry(properties, "diffusivity")) return nullptr;
    const dictionary& dict = readSubDictionary(properties, "diffusivity");
    const std::vector<nm::Rate> diffusivities =
        readRates(dict, fields,
                  [&](const word& key, unsigned uses) { return readExpression(dict, key, uses); });
    for (const nm::Rate& k : diffusivities)
    {
        if (density && k.field == 0)
            refuse(dict, k.name + ": the density cannot diffuse. Remove it.");
        if (k.expression.op() == nm::Op::constant
            && !(k.expression.value() >= 0 && k.expression.value() < nm::largestValue))
            refuse(dict, k.name + " is negative or not finite. Give it in m^2/s.");
    }
    return nm::diffusion(domain.packed(), Geometry::New(domain.mesh()).radius(), diffusivities);
}

std::vector<nm::Release> readReleases(const dictionary& properties, const Domain& domain,
                                      const wordList& fields,
                                      const std::optional<std::vector<bool>>& land)
{
    if (!hasEntry(properties, "releases")) return {};
    const nm::OrderedMesh& ordered = domain.ordered();
    RunDates& dates = RunDates::of(domain.mesh().time());
    const scalar radius = Geometry::New(domain.mesh()).radius();
    const nm::CellFinder finder(ordered, domain.ranks());
    std::vector<nm::Release> list;
    const auto add = [&](const dictionary& dict)
    {
        checkKeywords(dict, {"field", "at", "from", "to", "rate"});
        const word field = fields.size() == 1 && !dict.found("field")
                               ? fields[0]
                               : readChoice(dict, "field", fields);
        const auto cell = finder.locate(readPlace(dict, "at"));
        if (!cell)
            refuse(dict, describeEntry(dict, "at")
                             + " is off the mesh. Give the longitude first, or widen the region.");
        if (land && returnReduce(*cell >= 0 && (*land)[ordered.source(*cell)], orOp<bool>()))
            refuse(dict,
                   describeEntry(dict, "at")
                       + " is in a cell that has land. Move it out to sea, or refine the mesh.");

        scalar from = dict.found("from") ? dates.readTime(dict, "from") : -VGREAT;
        scalar to = dict.found("to") ? dates.readTime(dict, "to") : VGREAT;
        const bool swapped = dates.backward && to < from;
        if (swapped) std::swap(from, to);
        if (to <= from)
            refuse(dict,
                   describeEntry(dict, "to") + " is not after the entry from. Give a later time.");
        if (dates.missesRelease(to))
            warn(dict, nm::text(describeEntry(dict, swapped ? "from" : "to"), " is t = ", to,
                                " s, and the run starts at ", domain.mesh().time().value(),
                                " s, so it releases nothing.",
                                dates.backward ? " Dates fall as t rises." : ""));
        if (const scalar end = domain.mesh().time().endTime().value(); from >= end)
            warn(dict, nm::text(describeEntry(dict, swapped ? "to" : "from"), " is t = ", from,
                                " s, and the run ends at ", end,
                                " s, so it releases nothing. Check endTime, which is in seconds."));
        const scalar area = *cell < 0 ? 1 : sqr(radius) * ordered.area(*cell);
        const auto index = std::find(fields.begin(), fields.end(), field) - fields.begin();
        list.push_back({static_cast<int>(index), *cell, from, to,
                        readNumber(dict, "rate", -1e80, 1e80) / area});
    };
    forEachDictionary(properties, "releases",
                      "( { field u; at (141 37.4); from 0; to 86400; rate 1e9; } )", add);
    return list;
}

} // namespace Foam::sphere
