// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/WaterTracers.H"
#include "sphereFoam/fields/cleanInflow.H"
#include "sphereFoam/fields/conditions.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/terms/typedTerms.H"
#include "sphereFoam/terms/waterForcing.H"
#include "sphereScheme.H"

namespace Foam::sphere
{

wordList WaterTracers::names(const dictionary& properties)
{
    const bool given = hasEntry(properties, "tracers");
    const bool none =
        given && !properties.isDict("tracers") && properties.lookup("tracers").size() == 2;
    wordList list;
    const wordList taken{"h",          "h0",       "hTotal",    "hU",          "U",
                         "Ueast",      "Unorth",   "vorticity", "east",        "north",
                         "maxSurface", "maxDepth", "maxSpeed",  "arrivalTime", "initialSurface"};
    for (const string& name :
         given && !none ? readTexts(properties, "tracers") : std::vector<string>())
    {
        if (contains(taken, word(name)) || contains(list, word(name)))
            refuse(properties,
                   "Entry tracers: the name " + name + " is in use already. Choose another.");
        list.append(word(name));
    }
    for (const char* key : {"releases", "diffusivity"})
    {
        if (list.empty() && hasEntry(properties, key))
            refuse(properties,
                   nm::text("Entry ", key, " is for tracers. Name them, as in tracers (dye);"));
    }
    return list;
}

nm::WaterWithTracers::Tracer WaterTracers::read(const word& name, bool resuming)
{
    const fvMesh& mesh = domain_.mesh();
    volScalarField& field = *fields_.emplace_back(readField<scalar>(mesh, name));
    if (!resuming) letBackgroundEnter(domain_.rim(), domain_.ranks(), field);

    // Only limited slopes are safe where a cell runs dry.
    nm::Method method = Scheme::New(mesh, name)->method();
    if (!method.bounded()) method.limiter = {};
    Info << "Tracer " << name << ": "
         << (method.kind == nm::Method::godunov
                 ? "upwind values"
                 : "slopes, limited by " + nm::nameOf(method.limiter))
                .c_str()
         << nl;
    const std::vector<double> values = domain_.fromCells(field);
    return {method, readRim(domain_, field), {values.begin(), values.end()}};
}

bool WaterTracers::addTerms(const dictionary& properties,
                            const nm::shallowWater::WaterSystem& water)
{
    const wordList tracers = names(properties);
    std::vector<nm::Release> releases = readReleases(properties, domain_, tracers, std::nullopt);
    for (const nm::Release& release : releases)
    {
        const bool dry =
            release.cell >= 0 && water.water().depth[release.cell] <= water.basin().planet.dryDepth;
        if (returnReduce(dry, orOp<bool>()))
            warn(properties, "A release of " + tracers[release.field]
                                 + " is on dry ground, and adds nothing while that is dry. Move it "
                                   "into the water, or refine the mesh.");
    }
    SourceContext context{{}, waterSourceKeywords()};
    for (const char* name : nm::WaterWithTracers::waterFields)
        context.otherFields.append(name);

    nm::SplitTerms& terms = system_->terms;
    if (auto sources = readSources(properties, domain_, tracers, releases, context))
        terms.push_back(std::move(sources));
    const bool fed = !terms.empty() || hasEntry(properties, "releases");
    if (auto diffusion = readDiffusion(properties, domain_, tracers, false))
        terms.push_back(std::move(diffusion));
    if (!releases.empty())
        terms.push_back(
            nm::releases(domain_.ordered(), releases, static_cast<int>(tracers.size())));
    return fed;
}

WaterTracers::WaterTracers(const TimeLoop& loop, const dictionary& properties,
                           nm::shallowWater::WaterSystem& water, LiveFields& live)
    : clock_(loop.clock()), domain_(live.domain)
{
    const dictionary stored = loop.restored().subOrEmptyDict("tracers");
    std::vector<nm::WaterWithTracers::Tracer> tracers;
    for (const word& name : names(properties))
        tracers.push_back(read(name, stored.found(name)));
    system_ = std::make_unique<nm::WaterWithTracers>(water, std::move(tracers));
    const bool fed = addTerms(properties, water) || water.fed();
    for (std::size_t i = 0; i < fields_.size(); ++i)
    {
        const word& name = fields_[i]->name();
        live.values[name] = [this, i](int cell) { return (*system_)[i].q[cell]; };
        budgets_.emplace_back(domain_.rim().exists(), fed, stored.subOrEmptyDict(name));
        tables_.emplace_back(clock_, "sphereShallowWaterFoam", name,
                             budgets_[i].after({"mass", "min", "max"}));
    }
}

void WaterTracers::updateFields()
{
    for (std::size_t i = 0; i < fields_.size(); ++i)
    {
        domain_.toCells((*system_)[i].q.data(), fields_[i]->primitiveFieldRef());
        evaluateConditions(domain_, (*system_)[i].rim, *fields_[i]);
    }
}

void WaterTracers::record()
{
    for (std::size_t i = 0; i < fields_.size(); ++i)
    {
        const nm::FieldTotals& totals = (*system_)[i].totals;
        tables_[i].add(clock_.value(),
                       budgets_[i].after({totals.mass, totals.range.low, totals.range.high},
                                         (*system_)[i].budget));
    }
}

void WaterTracers::summarise()
{
    for (Table& table : tables_)
        table.flush();
}

void WaterTracers::report() const
{
    for (std::size_t i = 0; i < fields_.size(); ++i)
    {
        const nm::FieldTotals& totals = (*system_)[i].totals;
        Info << fields_[i]->name() << ": mass = " << totals.mass << ", min = " << totals.range.low
             << ", max = " << totals.range.high << nl;
    }
}

void WaterTracers::store(dictionary& state) const
{
    for (std::size_t i = 0; i < fields_.size(); ++i)
        budgets_[i].store((*system_)[i].budget,
                          addDict(addDict(state, "tracers"), fields_[i]->name()));
}

} // namespace Foam::sphere
