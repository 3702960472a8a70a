// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/diagnostics/Reference.H"
#include "numerics/exact/axialSolution.H"
#include "numerics/expressions/algebra.H"
#include "numerics/expressions/sampling.H"
#include "numerics/flux/Potential.H"
#include "sphereFluxModel.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/fields/tangentVectors.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/input/dictionaries.H"
#include "sphereGeometry.H"

#include "Time.H"
#include "addToRunTimeSelectionTable.H"
#include "volFields.H"

namespace Foam::sphere
{

defineTypeNameAndDebug(Reference, 0);
defineRunTimeSelectionTable(Reference, dictionary);

autoPtr<Reference> Reference::New(const fvMesh& mesh, const word& field, const dictionary& dict)
{
    checkSpelling(dict, {"type"});
    return guarded(
        dict, [&] { return selectType(dict, *dictionaryConstructorTablePtr_)(mesh, field, dict); });
}

tmp<scalarField> initialValues(const fvMesh& mesh, const word& field)
{
    const word time = firstTime(mesh.time());
    const auto part = namedComponent(field);
    if (part && contains(storedFields<vector>(mesh, time), part->first))
        return componentOf(mesh, *readField<vector>(mesh, part->first, time), part->second);

    // A solver derives some fields from others.
    if (const auto* const derived = findObject<volScalarField>(mesh, field);
        derived && !isStored(mesh, field, time))
    {
        if (time == nameOfTime(mesh.time())) return makeTmp<scalarField>(derived->primitiveField());
        refuse("The initial values of " + field
               + " were not stored, so a restart cannot compare with them. Give an expression for "
                 "it, or set it at time "
               + time + '.');
    }
    return makeTmp<scalarField>(readField<scalar>(mesh, field, time)->primitiveField());
}

//- For a steady state, or a flow that brings everything back
class InitialReference : public Reference
{
    scalarField values_;

public:
    TypeName("initial");

    InitialReference(const fvMesh& mesh, const word& field, const dictionary& dict)
        : values_(initialValues(mesh, field))
    {
        checkKeywords(dict, {"type", "times", "write"});
    }

    tmp<scalarField> averages(scalar /*t*/) const override { return makeTmp<scalarField>(values_); }
};

class ExpressionReference : public Reference
{
    const Domain& domain_;
    nm::Expression u_;

public:
    TypeName("expression");

    ExpressionReference(const fvMesh& mesh, const word& /*field*/, const dictionary& dict)
        : domain_(Geometry::New(mesh).domain())
    {
        checkKeywords(dict, {"type", "times", "write", "expression"});
        u_ = readExpression(dict, "expression", placeAndTime(mesh));
    }

    tmp<scalarField> averages(scalar t) const override
    {
        return domain_.averages(nm::pointFunction(nm::substitute(u_, {{nm::variable::t, t}})));
    }
};

//- Flow round an axis, from the case's own flux and initial expression
class AxialReference : public Reference
{
    const Domain& domain_;
    scalar start_;
    std::unique_ptr<nm::Circles> circles_;

public:
    TypeName("axial");

    AxialReference(const fvMesh& mesh, const word& field, const dictionary& dict)
        : domain_(Geometry::New(mesh).domain()), start_(instant(firstTime(mesh.time())).value())
    {
        checkKeywords(dict, {"type", "times", "write", "axis"});
        const vector axis = readVector(dict, "axis");
        if (mag(axis) < SMALL)
            refuse(dict, "Entry axis is zero. Give its direction, as in (0 0 1).");

        const dictionary properties =
            readDictionary(caseFile(mesh.time(), "constant/fluxProperties"));
        const auto h =
            FluxModel::New(mesh, readSubDictionary(properties, "flux"))->potential().formula;
        if (!h) refuse(dict, "Type axial needs a flux that is given by expressions.");

        const dictionary settings =
            readDictionary(caseFile(mesh.time(), "system/setSphereFieldsDict"));
        const dictionary& given = readSubDictionary(readSubDictionary(settings, "fields"), field);
        nm::Expression u0 = nm::substitute(readExpression(given, "expression", placeAndTime(mesh)),
                                           {{nm::variable::t, start_}});
        if (given.found("integrand"))
        {
            const nm::Expression integrand =
                readExpression(given, "integrand", 1U << nm::variable::lat);
            u0 = u0
                 + guarded(
                     given, [&] { return nm::integralAsExpression(integrand); },
                     describeEntry(given, "integrand") + ", for type axial: ");
        }
        circles_ =
            std::make_unique<nm::Circles>(*h, u0, toVec3(axis), Geometry::New(mesh).radius());

        // Stock tools may have rounded the field.
        const scalarField stored(initialValues(mesh, field));
        const scalar gap = gMax(mag(stored - domain_.averages(nm::pointFunction(u0))));
        if (gap <= 1e-2 * circles_->range.width() + 1e-5 * circles_->range.magnitude()) return;
        refuse(dict, nm::text("Type axial starts from system/setSphereFieldsDict, but field ",
                              field, " of time ", firstTime(mesh.time()), " differs from that by ",
                              gap, ". Run setSphereFields, or choose another type."));
    }

    tmp<scalarField> averages(scalar t) const override
    {
        // Sample as finely as setSphereFields at the start; less later, when points cost far more.
        return domain_.averages(nm::axialSolution(*circles_, t - start_), t > start_ ? 3 : 4);
    }
};

defineTypeNameAndDebug(InitialReference, 0);
addToRunTimeSelectionTable(Reference, InitialReference, dictionary);
defineTypeNameAndDebug(ExpressionReference, 0);
addToRunTimeSelectionTable(Reference, ExpressionReference, dictionary);
defineTypeNameAndDebug(AxialReference, 0);
addToRunTimeSelectionTable(Reference, AxialReference, dictionary);

} // namespace Foam::sphere
