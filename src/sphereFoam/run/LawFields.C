// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/LawFields.H"

#include "numerics/core/FloatingPoint.H"
#include "sphereFoam/fields/cleanInflow.H"
#include "sphereFoam/fields/conditions.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/fields/tangentVectors.H"
#include "sphereFoam/input/keywords.H"
#include "sphereFoam/run/fingerprints.H"
#include "sphereFoam/run/solverFiles.H"
#include "sphereFoam/schemes/selection.H"

#include "sphereGeometry.H"
#include "sphereScheme.H"

#include "surfaceFields.H"
#include "volFields.H"

namespace Foam::sphere
{

namespace
{

const dictionary& checkedForSystem(const dictionary& properties)
{
    for (const char* key : {"density", "diffusivity", "releases", "skipRest"})
    {
        if (hasEntry(properties, key))
            refuse(properties,
                   nm::text("Entry ", key,
                            " is for scalar laws, and does not work with a system. Remove it."));
    }
    for (const char* key : {"let", "across", "waveSpeeds", "contactSpeed", "positive"})
    {
        if (hasEntry(properties, key))
            refuse(properties, nm::text("Entry ", key, " stands outside flux. Move it inside."));
    }
    checkKeywords(properties, {"fields", "flux", "sources", "boundaries"});
    return properties;
}

std::string firstOfRanks(const std::string& words)
{
    return returnReduce(string(words),
                        [](const string& a, const string& b) { return a.empty() ? b : a; });
}

} // namespace

LawFields::LawFields(const TimeLoop& loop, const fvMesh& mesh, const dictionary& properties)
    : clock_(loop.clock()), properties_(checkedForSystem(properties)),
      domain_(Geometry::New(mesh).domain(nm::sweepHaloLayers)),
      read_(readLaw(properties_, domain_)), law_(*read_.law)
{
    warnOfIgnoredFiles(clock_, false);
    const nm::Method method = readScheme();
    nm::systems::State start = readState(loop.restored());
    describeKernels(domain_);
    wordList given;
    for (const word& patch : domain_.rim().openPatches())
    {
        if (findEntry(properties_.subOrEmptyDict("boundaries"), patch, true)) given.append(patch);
    }
    for (std::size_t i = 0; loop.restored().empty() && i < fields_.size(); ++i)
    {
        fields_[i].scalars
            ? letBackgroundEnter(domain_.rim(), domain_.ranks(), *fields_[i].scalars, given)
            : letBackgroundEnter(domain_.rim(), domain_.ranks(), *fields_[i].vectors, given);
    }

    on_.emplace(domain_.packed(), law_, Geometry::New(mesh).radius(), read_.maps);
    guarded(properties_,
            [&]
            {
                system_.emplace(*on_, method, std::move(start), clock_.value(),
                                readLawRim(properties_, domain_, law_, fields_),
                                readLawSources(properties_, domain_, read_));
            });

    const nm::systems::Findings findings = check();
    if (!findings.fault.empty()) refuse(properties_, findings.fault);
    if (!findings.doubt.empty()) warn(properties_, findings.doubt);
    {
        const nm::QuietFloatingPoint quiet;
        const std::string jump =
            firstOfRanks(findJumpInMedium(*on_, system_->state(), read_.maps, clock_.value()));
        if (!jump.empty()) warn(properties_, jump);
    }

    registerOutput();
    updateFields();
    for (const nm::systems::Law::Field& field : law_.fields)
    {
        const word name(field.name);
        budgets_.emplace_back(!field.isVector && domain_.rim().exists(),
                              !field.isVector && system_->fed(),
                              loop.restored().subOrEmptyDict("fields").subOrEmptyDict(name));
        tables_.emplace_back(clock_, "sphereFoam", name,
                             budgets_.back().after(field.isVector
                                                       ? wordList({"min", "max", "Co"})
                                                       : wordList({"mass", "min", "max", "Co"})));
    }
    record();
}

nm::Method LawFields::readScheme() const
{
    const fvMesh& mesh = domain_.mesh();
    const auto first = Scheme::New(mesh, word(law_.fields[0].name));
    wordList names;
    for (const nm::systems::Law::Field& field : law_.fields)
    {
        names.append(word(field.name));
        const bool given = schemesOf(mesh).subDict("divSchemes").found("div(F," + field.name + ')');
        if (given && Scheme::New(mesh, names.last())->description() != first->description())
            refuse(schemesOf(mesh),
                   "Fields " + names[0] + " and " + names.last()
                       + " have different schemes, but a system has one. Give only default.");
    }
    if (first->method().kind == nm::Method::highOrder)
        refuse(schemesOf(mesh),
               "Scheme highOrder does not work with a system. Choose Gauss GRP or Gauss Godunov.");
    warnOfUnusedSchemes(mesh, names);
    Info << "System of " << joined(names).c_str() << ": scheme " << first->description().c_str()
         << nl;
    return first->method();
}

nm::systems::State LawFields::readState(const dictionary& restored)
{
    const fvMesh& mesh = domain_.mesh();
    nm::systems::State state(domain_.packed(), law_.size());
    const auto put = [&](int row, const scalarField& values)
    {
        const std::vector<double> ordered = domain_.fromCells(values);
        std::copy(ordered.begin(), ordered.end(), state[row]);
    };
    components_.resize(law_.size());
    for (const nm::systems::Law::Field& field : law_.fields)
    {
        StoredField& stored = fields_.emplace_back();
        if (!field.isVector)
        {
            stored.scalars = readField<scalar>(mesh, word(field.name));
            put(field.first, *stored.scalars);
            continue;
        }

        // Cartesian components cannot give back the last digit of the solver's own.
        stored.vectors = readField<vector>(mesh, word(field.name));
        requireTangent(*stored.vectors);
        const bool same = unchanged(*stored.vectors, word(field.name), restored);
        for (const int axis : {0, 1})
        {
            const word name(field.name + (axis == 0 ? "_east" : "_north"));
            scalarField values(componentOf(mesh, *stored.vectors, axis));
            if (isStored(mesh, name, nameOfTime(clock_)))
            {
                const auto own = readField<scalar>(mesh, name, nameOfTime(clock_));
                const bool kept = unchanged(*own, name, restored);
                if (kept && same) values = own->primitiveField();
                if (!kept
                    && gMax(mag(own->primitiveField() - values))
                           > 1e-4 * gMax(mag(stored.vectors->primitiveField())))
                    warn("Field " + name + " of time " + nameOfTime(clock_)
                         + " is ignored: the vector is given by " + field.name + '.');
            }
            components_[field.first + axis] =
                newField(mesh, name, stored.vectors->dimensions(), values);
            put(field.first + axis, values);
        }
    }
    return state;
}

nm::systems::Findings LawFields::check() const
{
    const nm::QuietFloatingPoint quiet;
    nm::systems::Findings own =
        checkLaw(*on_, system_->state(), system_->rim(), read_.maps, clock_.value());
    own.fault = firstOfRanks(own.fault);
    own.doubt = firstOfRanks(own.doubt);
    return own;
}

nm::Vec3 LawFields::vectorAt(int first, int cell) const
{
    const nm::Frame frame(domain_.ordered().centroid(cell));
    return system_->state()[first][cell] * frame.east
           + system_->state()[first + 1][cell] * frame.north;
}

nm::BlockRows LawFields::positivesAt(int first, int count) const
{
    const nm::QuietFloatingPoint quiet;
    nm::BlockRows rows(law_.positiveNames.size());
    law_.evaluate(nm::systems::Law::positives,
                  {count, clock_.value(), system_->state().table().from(first),
                   on_->atCells.from(first), rows[0]});
    return rows;
}

void LawFields::registerOutput()
{
    const fvMesh& mesh = domain_.mesh();
    live_ = std::make_unique<LiveFields>(domain_);
    int row = 0;
    for (const std::string& name : componentNames(law_.fields, "_east", "_north"))
        live_->values[word(name)] = [this, own = row++](int cell)
        { return system_->state()[own][cell]; };
    for (const nm::systems::Law::Field& field : law_.fields)
    {
        if (field.isVector)
            live_->vectors[word(field.name)] = [this, first = field.first](int cell)
            { return vectorAt(first, cell); };
    }
    for (const std::string& given : law_.positiveNames)
    {
        const word name(given);
        const std::size_t i = positives_.size();
        positives_.emplace_back();
        if (live_->values.count(name) > 0) continue;
        positives_[i] = newField(mesh, name, dimless, scalarField(mesh.nCells(), 0));
        live_->values[name] = [this, i](int cell)
        { return positivesAt(cell - cell % nm::packet, nm::packet)[i][cell % nm::packet]; };
    }
}

void LawFields::updateFields()
{
    const nm::OrderedMesh& ordered = domain_.ordered();
    const auto put = [&](const double* values, volScalarField& field)
    {
        domain_.toCells(values, field.primitiveFieldRef());
        evaluateConditions(field);
    };
    for (std::size_t i = 0; i < fields_.size(); ++i)
    {
        const int first = law_.fields[i].first;
        if (fields_[i].scalars)
        {
            put(system_->state()[first], *fields_[i].scalars);
            continue;
        }
        for (const int row : {first, first + 1})
            put(system_->state()[row], *components_[row]);
        vectorField& vectors = fields_[i].vectors->primitiveFieldRef();
        forAll(vectors, celli) vectors[celli] =
            toVector(vectorAt(first, ordered.cellOf(static_cast<int>(celli))));
        evaluateConditions(*fields_[i].vectors);
    }

    const int nCells = domain_.packed().nCells();
    for (std::size_t i = 0; i < positives_.size(); ++i)
    {
        if (!positives_[i]) continue;
        std::vector<double> values(nCells);
        for (int first = 0; first < nCells; first += nm::Program::block)
        {
            const int count = std::min(nm::Program::block, nCells - first);
            std::copy_n(positivesAt(first, count)[i], count, &values[first]);
        }
        put(values.data(), *positives_[i]);
    }
}

tmp<surfaceScalarField> LawFields::volumeFlux() const
{
    return tmp<surfaceScalarField>();
}

void LawFields::record()
{
    for (std::size_t i = 0; i < tables_.size(); ++i)
    {
        const nm::systems::FieldTotals& totals = system_->totals()[i];
        std::vector<scalar> row{totals.range.low, totals.range.high, clock_.steps().courant};
        if (!law_.fields[i].isVector) row.insert(row.begin(), totals.mass);
        tables_[i].add(clock_.value(), budgets_[i].after(row, system_->budgets()[i]));
    }
}

void LawFields::summarise()
{
    for (Table& table : tables_)
        table.flush();

    // A start from rest hides speeds that leave the flow's own out.
    const std::string fault = warnedOfLaw_ ? "" : check().fault;
    if (!fault.empty()) warn(properties_, fault + " Distrust the results of this run.");
    warnedOfLaw_ = warnedOfLaw_ || !fault.empty();
}

void LawFields::report() const
{
    for (std::size_t i = 0; i < fields_.size(); ++i)
    {
        const nm::systems::FieldTotals& totals = system_->totals()[i];
        Info << law_.fields[i].name.c_str() << ": ";
        if (law_.fields[i].isVector)
            Info << "greatest magnitude = " << totals.range.high << nl;
        else
            Info << "mass = " << totals.mass << ", min = " << totals.range.low
                 << ", max = " << totals.range.high << nl;
    }
    if (system_->nRepeats > 0)
        Info << "Sweeps made again with order 1 in some cells: " << int64_t{system_->nRepeats}
             << nl;
}

dictionary LawFields::state() const
{
    const FullPrecision everyDigit;
    dictionary state;
    for (std::size_t i = 0; i < fields_.size(); ++i)
    {
        budgets_[i].store(system_->budgets()[i],
                          addDict(addDict(state, "fields"), word(law_.fields[i].name)));
        if (fields_[i].vectors) noteFingerprint(*fields_[i].vectors, state);
    }
    for (const auto& component : components_)
    {
        if (component) noteFingerprint(*component, state);
    }
    return state;
}

} // namespace Foam::sphere
