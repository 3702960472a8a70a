// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/terms/typedTerms.H"
#include "numerics/expressions/parse.H"
#include "numerics/mesh/CellFinder.H"
#include "numerics/scalar/diffusion.H"
#include "numerics/scalar/sourceTerms.H"
#include "sphereFoam/fields/Maps.H"
#include "sphereFoam/fields/readQuantity.H"
#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/input/entries.H"
#include "sphereGeometry.H"

namespace Foam::sphere
{
namespace
{

//- Every entry must be for one of the fields, or among `others`
void requireFields(const dictionary& dict, const wordList& fields, const wordList& others = {})
{
    for (const word& key : dict.toc())
    {
        if (contains(fields, key) || contains(others, key) || !hasEntry(dict, key)) continue;
        wordList choices = others;
        choices.append(fields);
        refuse(dict,
               nm::text("Entry ", dict.dictName().c_str(), " names ", key.c_str(),
                        ", which is not one of the fields. Valid choices: ", joined(choices)));
    }
}

} // namespace

TermPointer readSources(const dictionary& properties, const Domain& domain, const wordList& fields,
                        std::vector<nm::Release>& releases, const SourceContext& context)
{
    if (!hasEntry(properties, "sources")) return nullptr;
    const dictionary& dict = readSubDictionary(properties, "sources");
    for (const word& field : fields)
    {
        if (!nm::canName(field))
            warn(dict, "In these expressions, " + field + " does not mean the field of that name.");
    }

    requireFields(dict, fields, context.otherEntries);
    wordList changing = fields;
    changing.append(context.otherFields);
    Maps maps(domain, changing);
    std::vector<nm::Rate> rates;
    forAll(fields, i)
    {
        if (dict.found(fields[i]))
            rates.push_back({static_cast<int>(i), maps.read(dict, fields[i]),
                             describeEntry(dict, fields[i]) + " of sources"});
    }
    if (rates.empty() && !context.otherEntries.empty()) return nullptr;
    return nm::sources(domain.ordered(), rates, static_cast<int>(changing.size()), releases,
                       std::move(maps.values));
}

TermPointer readDiffusion(const dictionary& properties, const Domain& domain,
                          const wordList& fields, bool density)
{
    if (!hasEntry(properties, "diffusivity")) return nullptr;
    const dictionary& dict = readSubDictionary(properties, "diffusivity");
    requireFields(dict, fields);
    std::vector<nm::Diffusivity> diffusivities;
    forAll(fields, i)
    {
        if (!dict.found(fields[i])) continue;
        if (density && i == 0)
            refuse(dict, describeEntry(dict, fields[i])
                             + " of diffusivity: the density cannot diffuse. Remove it.");
        diffusivities.push_back(
            {static_cast<int>(i),
             readQuantity(dict, fields[i], {"m2/s", {0, nm::largestValue}, "Give it in m^2/s."},
                          QuantitySites(domain))});
    }
    return nm::diffusion(domain.packed(), Geometry::New(domain.mesh()).radius(),
                         std::move(diffusivities));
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
