// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/flux/DirectFlux.H"
#include "numerics/flux/PreparedFlux.H"
#include "numerics/scalar/steppers.H"
#include "sphereFluxField.H"
#include "sphereFluxModel.H"
#include "sphereFoam/fields/conditions.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/input/dictionaries.H"

#include "Time.H"
#include "surfaceFields.H"
#include "volFields.H"

namespace Foam::sphere
{

defineTypeNameAndDebug(FluxField, 0);

namespace
{

wordList readFields(const dictionary& properties)
{
    checkKeywords(properties,
                  {"fields", "flux", "density", "sources", "diffusivity", "releases", "skipRest"});
    wordList fields = entryOr(properties, "fields", wordList({"u"}));
    if (fields.empty() || wordHashSet(fields).size() != fields.size())
    {
        refuse(properties,
               describeEntry(properties, "fields") + ": name each field once, as in (u v).");
    }
    return fields;
}

} // namespace

struct FluxField::Private
{
    const Domain& domain;
    dictionary properties;
    wordList fields;
    autoPtr<FluxModel> model;
    nm::PreparedFlux prepared;
    std::unique_ptr<nm::DirectFlux> direct;

    Private(const fvMesh& mesh, const dictionary& dict)
        : domain(Geometry::New(mesh).domain()), properties(dict), fields(readFields(properties)),
          model(FluxModel::New(mesh, readSubDictionary(properties, "flux"))),
          prepared(model->potential(), domain.ranks())
    {
    }
};

FluxField::FluxField(const fvMesh& mesh)
    : FluxField(mesh, readDictionary(caseFile(mesh.time(), "constant/fluxProperties")))
{
}

FluxField::FluxField(const fvMesh& mesh, const dictionary& properties)
    : regIOobject(IOobject("F", mesh.time().constant(), mesh)),
      private_(std::make_unique<Private>(mesh, properties))
{
}

FluxField::~FluxField() = default;

const FluxField& FluxField::of(const fvMesh& mesh)
{
    const auto* const found = findObject<FluxField>(mesh, "F");
    if (found) return *found;
    refuse("This scheme needs a flux. Select it with one, as in div(phi,T) or 'Godunov phi', or"
           " construct a sphere::FluxField first.");
}

const wordList& FluxField::fields() const
{
    return private_->fields;
}

nm::PreparedFlux& FluxField::prepared() const
{
    return private_->prepared;
}

const dictionary& FluxField::properties() const
{
    return private_->properties;
}

tmp<surfaceScalarField> FluxField::operator()(const surfaceScalarField& state) const
{
    const Domain& domain = private_->domain;
    const auto evaluate = [&]
    {
        auto& direct = private_->direct;
        if (!direct)
            direct = std::make_unique<nm::DirectFlux>(prepared().potential(), domain.ordered());
        return direct->evaluate(time().value() - time().deltaTValue() / 2,
                                domain.fromFaces(state, false));
    };
    return domain.toFaces(guarded(properties(), evaluate).data(), true, "F(" + state.name() + ')',
                          state.dimensions() * dimArea / dimTime);
}

scalar FluxField::courantNumber(const volScalarField& u) const
{
    const Domain& domain = private_->domain;
    const std::vector<double> values = domain.fromCells(u);
    std::vector<double> next(values.size());
    nm::ScalarBoundary rim = readRim(domain, u);
    nm::Step step{values.data(),
                  next.data(),
                  time().value() - time().deltaTValue(),
                  time().value(),
                  {gMin(u.primitiveField()), gMax(u.primitiveField())},
                  rim};
    const auto stepper = nm::godunovStepper(domain.packed());
    scalar rate = 0;
    guarded(properties(),
            [&]
            {
                step.bounds.include(rim.prepare(step.from, step.to));
                prepared().cover(step.bounds, step.from);
                const auto advance = [&](nm::EdgeFlux& flux)
                {
                    rim.solveRiemannProblems(flux, step.u);
                    rate = stepper->advance(flux, step).rate;
                };
                prepared().use(domain.ordered(), 0, advance);
            });
    return domain.ranks().maximum(rate) * time().deltaTValue();
}

} // namespace Foam::sphere
