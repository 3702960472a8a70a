// SPDX-License-Identifier: GPL-3.0-or-later
// The flux models that are given as expressions.
#include "numerics/flux/velocities.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereGeometry.H"
#include "sphereFluxModel.H"
#include "sphereFoam/input/entries.H"

#include "addToRunTimeSelectionTable.H"

namespace Foam::sphere
{

//- h = x f1(u) + y f2(u) + z f3(u)
class HomogeneousFlux : public FluxModel
{
public:
    TypeName("homogeneous");

    HomogeneousFlux(const fvMesh& /*mesh*/, const dictionary& dict)
    {
        checkKeywords(dict, {"type", "f1", "f2", "f3"});
        for (const int axis : {nm::variable::x, nm::variable::y, nm::variable::z})
        {
            const word key = "f" + name(axis + 1);
            potential().add(nm::Expression::variable(axis),
                            readExpression(dict, key, nm::uses::state), "",
                            describeEntry(dict, key));
        }
    }
};

//- h = the sum of r(x, t) f(u)
class SeparableFlux : public FluxModel
{
public:
    TypeName("separable");

    SeparableFlux(const fvMesh& mesh, const dictionary& dict)
    {
        checkKeywords(dict, {"type", "terms"});
        const auto add = [&](const dictionary& term)
        {
            checkKeywords(term, {"r", "f"});
            const nm::Expression r = readExpression(term, "r", placeAndTime(mesh));
            potential().add(r, readExpression(term, "f", nm::uses::state), describeEntry(term, "r"),
                            describeEntry(term, "f"));
        };
        const std::string example = R"(( { r "x"; f "u^2/2"; } ))";
        forEachDictionary(dict, "terms", example, add);
        if (potential().terms.empty())
            refuse(dict, "Entry terms must be a list such as " + example + '.');
    }
};

//- Any smooth h(x, t, u)
class PotentialFlux : public FluxModel
{
public:
    TypeName("potential");

    PotentialFlux(const fvMesh& mesh, const dictionary& dict)
    {
        checkKeywords(dict, {"type", "h", "tolerance"});
        nm::Vocabulary variables = placeAndTime(mesh);
        variables.variables |= nm::uses::state;
        potential() =
            nm::Potential::of(readExpression(dict, "h", variables), describeEntry(dict, "h"));
        if (dict.found("tolerance"))
            potential().tolerance = readNumber(dict, "tolerance", 1e-14, 0.1);
    }
};

//- F = u v, for any velocity v
class VelocityFlux : public FluxModel
{
public:
    TypeName("velocity");

    VelocityFlux(const fvMesh& mesh, const dictionary& dict)
    {
        checkKeywords(dict, {"type", "east", "north"});
        const nm::Vocabulary variables = placeAndTime(mesh);
        const nm::Expression east = readExpression(dict, "east", variables);
        potential() = nm::velocityPotential(
            east, readExpression(dict, "north", variables), Geometry::New(mesh).radius(),
            describeEntry(dict, "east"), describeEntry(dict, "north"));
        potential().isFlow = true;
    }
};

defineTypeNameAndDebug(VelocityFlux, 0);
addToRunTimeSelectionTable(FluxModel, VelocityFlux, dictionary);
defineTypeNameAndDebug(HomogeneousFlux, 0);
addToRunTimeSelectionTable(FluxModel, HomogeneousFlux, dictionary);
defineTypeNameAndDebug(SeparableFlux, 0);
addToRunTimeSelectionTable(FluxModel, SeparableFlux, dictionary);
defineTypeNameAndDebug(PotentialFlux, 0);
addToRunTimeSelectionTable(FluxModel, PotentialFlux, dictionary);

} // namespace Foam::sphere
