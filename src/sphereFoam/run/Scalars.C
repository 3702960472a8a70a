// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/Scalars.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/reconstruction/Method.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/fields/conditions.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/terms/fvOptionsTerm.H"
#include "sphereFoam/terms/typedTerms.H"
#include "sphereFoam/schemes/selection.H"
#include "sphereFoam/run/solverFiles.H"
#include "sphereFoam/fields/cleanInflow.H"

namespace Foam::sphere
{
namespace
{

nm::Interval readInterval(const dictionary& dict, const word& key)
{
    const auto ends = entryOf<vector2D>(dict, key);
    return {ends.x(), ends.y()};
}

vector2D ends(const nm::Interval& range)
{
    return {range.low, range.high};
}

//- Empty if there is none
word readDensity(const FluxField& flux)
{
    const dictionary& properties = flux.properties();
    if (!hasEntry(properties, "density")) return {};
    word name(readText(properties, "density"));
    if (name.empty() || !std::isalpha(name[0]))
        refuse(properties,
               describeEntry(properties, "density") + ": give a field's name, as in density rho;");
    if (!flux.prepared().potential().linear())
        refuse(properties, "Entry density needs a flux that is linear in u, such as a wind. Remove "
                           "it, or change the flux.");
    return name;
}

void checkDensity(const volScalarField& density, const nm::ScalarSystem::Scalar& carried)
{
    if (carried.range.low <= 0)
    {
        refuse(nm::text("The density, ", pathOf(density), ", falls to ", carried.range.low,
                        ". Make it positive everywhere."));
    }
    if (carried.stepper->bounded()) return;
    refuse(schemesOf(density.mesh()),
           nm::text("A density needs a bounded scheme. Add one without 'none', as in div(F,",
                    density.name(), ") Gauss highOrder;"));
}

} // namespace

Scalars::Scalars(const TimeLoop& loop, const fvMesh& mesh, const FluxField& flux)
    : clock_(loop.clock()), flux_(flux)
{
    warnOfIgnoredFiles(clock_, true);
    const word density = readDensity(flux);
    wordList names(density.empty() ? 0 : 1, density);
    for (const word& name : flux.fields())
    {
        if (name != density) names.append(name);
    }

    if (!flux.properties().found("fields"))
    {
        const wordList present = storedFields<scalar>(mesh, nameOfTime(clock_));
        if (!present.empty() && !contains(present, "u"))
            refuse(flux.properties(), nm::text("There is no field ", clock_.timePath() / "u",
                                               ". Run setSphereFields to make it; or name the "
                                               "fields to solve for, as in fields (",
                                               joined(present), ");"));
    }

    std::vector<std::shared_ptr<const Scheme>> schemes;
    int haloLayers = 0;
    for (const word& name : names)
    {
        schemes.push_back(Scheme::New(mesh, name));
        haloLayers = std::max(haloLayers, schemes.back()->method().haloLayers());
        fields_.push_back(readField<scalar>(mesh, name));
        Info << "Field " << name << ": scheme " << schemes.back()->description().c_str() << nl;
    }
    warnOfUnusedSchemes(mesh, names);

    if (const auto& land = flux.prepared().potential().land)
        withCoasts_ = std::make_unique<Domain>(mesh, Geometry::New(mesh).shell(), haloLayers, land);
    domain_ = withCoasts_ ? withCoasts_.get() : &Geometry::New(mesh).domain(haloLayers);
    describeKernels(*domain_);
    const nm::PackedMesh& packed = domain_->packed();
    system_ = std::make_unique<nm::ScalarSystem>(packed, flux.prepared(), !density.empty());
    system_->skipsRest = entryOr(flux.properties(), "skipRest", true);

    const dictionary& stored = loop.restored();
    for (const auto& field : fields_)
    {
        if (flux.prepared().potential().isFlow && stored.empty())
            letBackgroundEnter(domain_->rim(), domain_->ranks(), *field);
    }
    const auto storedOf = [&](std::size_t i)
    { return stored.subOrEmptyDict("fields").subOrEmptyDict(fields_[i]->name()); };
    const bool resuming = unchangedSince(stored);
    for (std::size_t i = 0; i < fields_.size(); ++i)
    {
        system_->add(schemes[i]->method(), readRim(*domain_, *fields_[i]),
                     domain_->fromCells(*fields_[i]),
                     resuming ? readInterval(storedOf(i), "bounds") : nm::Interval());
    }
    if (!density.empty()) checkDensity(*fields_[0], (*system_)[0]);
    const bool fed = addTerms(names, !density.empty());
    registerLiveFields();
    if (resuming)
        flux.prepared().restore(
            {readInterval(stored, "fluxRange"), entryOf<int>(stored, "fluxDegree")},
            clock_.value());

    // Whatever is wrong with the flux shows now, before any file is touched.
    guarded(flux.properties(), [&] { system_->attempt(clock_.value(), clock_.value()); });

    for (std::size_t i = 0; i < fields_.size(); ++i)
    {
        budgets_.emplace_back(Geometry::New(mesh).domain().rim().exists(), fed, storedOf(i));
        tables_.emplace_back(clock_, "sphereFoam", fields_[i]->name(),
                             budgets_[i].after({"mass", "min", "max", "Co"}));
        addRow(i, 0);
    }
}

bool Scalars::addTerms(const wordList& names, bool density)
{
    bool fed = false;
    const auto add = [&](std::unique_ptr<nm::SplitTerm> term, bool feeds)
    {
        if (!term) return;
        system_->add(std::move(term));
        fed = fed || feeds;
    };
    const dictionary& properties = flux_.properties();
    std::vector<nm::Release> releases =
        readReleases(properties, *domain_, names, flux_.prepared().potential().land);
    add(readSources(properties, *domain_, names, releases), true);
    add(readFvOptions(*domain_, names, releases), true);
    add(readDiffusion(properties, *domain_, names, density), false);
    if (hasEntry(properties, "releases"))
        add(nm::releases(domain_->ordered(), releases, static_cast<int>(names.size())), true);
    return fed;
}

void Scalars::registerLiveFields()
{
    live_ = std::make_unique<LiveFields>(*domain_);
    for (std::size_t i = 0; i < fields_.size(); ++i)
        live_->values[fields_[i]->name()] = [this, i](int cell) { return (*system_)[i].u[cell]; };
    if (!withCoasts_) return;
    const std::vector<bool>& land = *flux_.prepared().potential().land;
    scalarField marks(static_cast<label>(land.size()));
    std::copy(land.begin(), land.end(), marks.begin());
    live_->column = [marked = domain_->fromCells(marks)](int cell) {
        return nm::Interval{0, 1 - marked[cell]};
    };
}

void Scalars::addRow(std::size_t i, scalar courant)
{
    const auto& carried = (*system_)[i];
    tables_[i].add(clock_.value(),
                   budgets_[i].after({carried.mass, carried.range.low, carried.range.high, courant},
                                     carried.budget));
}

bool Scalars::unchangedSince(const dictionary& state) const
{
    const dictionary* const stored = findDict(state, "fields");
    const auto unchanged = [&](const std::unique_ptr<volScalarField>& field)
    {
        if (!stored || !stored->found(field->name())) return false;
        const nm::Interval then = readInterval(stored->subDict(field->name()), "range");
        const vector2D now(gMin(field->primitiveField()), gMax(field->primitiveField()));
        return mag(now - ends(then)) <= 1e-12 * then.magnitude();
    };
    return std::all_of(fields_.begin(), fields_.end(), unchanged);
}

void Scalars::record()
{
    for (std::size_t i = 0; i < fields_.size(); ++i)
        addRow(i, clock_.steps().courant);
    if (flux_.prepared().potential().isFlow) warnOfFeedback();
}

//- Where no patch has a value, net inflow can only be tracer that zeroGradient has made up
void Scalars::warnOfFeedback()
{
    for (std::size_t i = 0; i < fields_.size() && !warnedOfFeedback_; ++i)
    {
        const auto& carried = (*system_)[i];
        if (carried.rim.hasValues() || carried.range.low < 0
            || carried.range.low > 0.01 * carried.range.high
            || -carried.budget.outflow <= 0.05 * carried.mass)
            continue;
        warnedOfFeedback_ = true;
        warn(nm::text("By t = ", clock_.value(), ", more of ", fields_[i]->name().c_str(),
                      " has entered the region than has left it, since zeroGradient feeds back "
                      "whatever has touched a patch. For clean inflow, give the patches { type "
                      "inletOutlet; inletValue uniform 0; }"));
    }
}

void Scalars::summarise()
{
    for (Table& table : tables_)
        table.flush();
}

void Scalars::updateFields()
{
    for (std::size_t i = 0; i < fields_.size(); ++i)
    {
        domain_->toCells((*system_)[i].u.data(), fields_[i]->primitiveFieldRef());
        evaluateConditions(*domain_, (*system_)[i].rim, *fields_[i]);
    }
}

tmp<surfaceScalarField> Scalars::volumeFlux() const
{
    const nm::OrderedMesh& ordered = domain_->ordered();
    const nm::Array& u = (*system_)[0].u;
    std::vector<double> speeds(ordered.nEdges(), 0);
    const auto differentiate = [&](nm::EdgeFlux& flux)
    {
        const nm::QuietFloatingPoint quiet;
        const nm::Coefficients& c = flux.at(clock_.value() - clock_.deltaTValue() / 2);
        for (int e = 0; e < ordered.nEdges(); ++e)
        {
            const auto& edge = ordered.edge(e);
            const double state = (u[edge.left] + u[edge.right < 0 ? edge.left : edge.right]) / 2;
            speeds[e] = nm::EdgeFunction(flux.basis(), c.row(0) + e, c.stride).at(state).slope;
        }
    };
    guarded(properties(),
            [&] {
                flux_.prepared().use(ordered, (*system_)[0].stepper->nGaussPoints(), differentiate);
            });
    return domain_->toVolumeFlux(speeds, "phi");
}

void Scalars::report() const
{
    for (std::size_t i = 0; i < fields_.size(); ++i)
    {
        const auto& scalar = (*system_)[i];
        Info << fields_[i]->name() << ": mass = " << scalar.mass << ", min = " << scalar.range.low
             << ", max = " << scalar.range.high << nl;
    }
}

dictionary Scalars::state() const
{
    const FullPrecision everyDigit;
    dictionary state;
    state.add("fluxRange", ends(flux_.prepared().expansion().range));
    state.add("fluxDegree", flux_.prepared().expansion().degree);
    for (std::size_t i = 0; i < fields_.size(); ++i)
    {
        dictionary& field = addDict(addDict(state, "fields"), fields_[i]->name());
        field.add("bounds", ends((*system_)[i].bounds));
        field.add("range", ends((*system_)[i].range));
        budgets_[i].store((*system_)[i].budget, field);
    }
    return state;
}

} // namespace Foam::sphere
