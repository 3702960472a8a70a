// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/Scalars.H"
#include "numerics/Method.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/fields/conditions.H"
#include "sphereFoam/input/reading.H"
#include "sphereFoam/schemes/selection.H"

namespace Foam::sphere
{
namespace
{

nm::Interval readInterval(const dictionary& dict, const word& key)
{
    const auto ends = dict.get<vector2D>(key);
    return {ends.x(), ends.y()};
}

vector2D ends(const nm::Interval& range)
{
    return {range.low, range.high};
}

} // namespace

Scalars::Scalars(const TimeLoop& loop, const fvMesh& mesh, const FluxField& flux)
    : clock_(loop.clock()), flux_(flux)
{
    std::vector<std::shared_ptr<const Scheme>> schemes;
    int haloLayers = 0;
    for (const word& name : flux.fields())
    {
        schemes.push_back(Scheme::New(mesh, name));
        haloLayers = std::max(haloLayers, schemes.back()->method().haloLayers);
        fields_.push_back(readField<scalar>(mesh, name));
        Info << "Field " << name << ": scheme " << schemes.back()->description().c_str() << nl;
    }
    warnOfUnusedSchemes(mesh, flux.fields());
    domain_ = &Geometry::New(mesh).domain(haloLayers);
    prepareKernels(*domain_);
    const nm::PackedMesh& packed = domain_->packed();
    system_ = std::make_unique<nm::ScalarSystem>(packed, flux.prepared());

    const dictionary& stored = loop.restored();
    const bool resuming = unchangedSince(stored);
    for (std::size_t i = 0; i < fields_.size(); ++i)
    {
        const nm::Interval bounds =
            resuming ? readInterval(stored.subDict("fields").subDict(fields_[i]->name()), "bounds")
                     : nm::Interval();
        system_->add(
            guarded(mesh.schemesDict(), [&] { return schemes[i]->method().scalarStepper(packed); }),
            readRim(*domain_, *fields_[i]), domain_->fromCells(*fields_[i]), bounds);
        const dictionary* const all = stored.findDict("fields");
        const dictionary* const own = all ? all->findDict(fields_[i]->name()) : nullptr;
        earlierOutflows_.push_back(own ? own->getOrDefault<scalar>("outflow", 0) : 0);
    }
    if (resuming)
        flux.prepared().restore({readInterval(stored, "fluxRange"), stored.get<int>("fluxDegree")},
                                clock_.value());

    // Whatever is wrong with the flux shows now, before any file is touched.
    guarded(flux.properties(), [&] { system_->attempt(clock_.value(), clock_.value()); });

    wordList columns{"mass", "min", "max", "Co"};
    if (domain_->rim().exists()) columns.append("outflow");
    for (std::size_t i = 0; i < fields_.size(); ++i)
    {
        tables_.emplace_back(clock_, "sphereFoam", fields_[i]->name(), columns);
        addRow(i, Geometry::New(mesh).integral(*fields_[i]), 0);
    }
}

void Scalars::addRow(std::size_t i, scalar mass, scalar courant)
{
    const auto& carried = (*system_)[i];
    std::vector<scalar> row{mass, carried.range.low, carried.range.high, courant};
    if (domain_->rim().exists()) row.push_back(earlierOutflows_[i] + carried.outflow);
    tables_[i].add(clock_.value(), row);
}

bool Scalars::unchangedSince(const dictionary& state) const
{
    const dictionary* const stored = state.findDict("fields");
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
        addRow(i, (*system_)[i].mass, clock_.steps().courant);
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
        dictionary& field = state.subDictOrAdd("fields").subDictOrAdd(fields_[i]->name());
        field.add("bounds", ends((*system_)[i].bounds));
        field.add("range", ends((*system_)[i].range));
        if (domain_->rim().exists())
            field.add("outflow", earlierOutflows_[i] + (*system_)[i].outflow);
    }
    return state;
}

} // namespace Foam::sphere
