// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/fields/FieldSource.H"
#include "numerics/expressions/algebra.H"
#include "numerics/expressions/sampling.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/input/entries.H"
#include "sphereGeometry.H"

#include "Time.H"
#include "addToRunTimeSelectionTable.H"

namespace Foam::sphere
{

defineTypeNameAndDebug(FieldSource, 0);
defineRunTimeSelectionTable(FieldSource, dictionary);

autoPtr<FieldSource> FieldSource::New(const fvMesh& mesh, const dictionary& dict)
{
    const wordList keywords = dictionaryConstructorTablePtr_->sortedToc();
    for (const word& keyword : keywords)
    {
        if (!dict.found(keyword)) continue;
        return guarded(dict,
                       [&] { return (*dictionaryConstructorTablePtr_)[keyword](mesh, dict); });
    }
    checkSpelling(dict, keywords);
    refuse(dict,
           nm::text("Field ", dict.dictName(), " needs one of the entries: ", joined(keywords)));
}

namespace
{

nm::Expression readNow(const fvMesh& mesh, const dictionary& dict, const word& key)
{
    return nm::substitute(readExpression(dict, key, placeAndTime(mesh)),
                          {{nm::variable::t, mesh.time().value()}});
}

tmp<scalarField> averages(const fvMesh& mesh, const nm::Expression& e, const dictionary& dict,
                          const std::string& entries, int refinements = 4)
{
    if (e.op() == nm::Op::constant && mag(e.value()) < 1e100)
        return makeTmp<scalarField>(mesh.nCells(), e.value());
    return guarded(
        dict,
        [&] { return Geometry::New(mesh).domain().averages(nm::pointFunction(e), refinements); },
        entries + ": ");
}

} // namespace

class ScalarExpression : public FieldSource
{
public:
    TypeName("expression");

    ScalarExpression(const fvMesh& mesh, const dictionary& dict)
    {
        checkKeywords(dict, {"expression", "integrand", "dimensions", "boundaryField"});
        components.append(averages(mesh, readNow(mesh, dict, "expression"), dict,
                                   describeEntry(dict, "expression")));
        if (!dict.found("integrand")) return;

        const nm::Expression integrand = readExpression(dict, "integrand", 1U << nm::variable::lat);
        const auto integrate = [&]
        { return Geometry::New(mesh).domain().averages(nm::integralFromSouthPole(integrand)); };
        components[0] += guarded(dict, integrate, describeEntry(dict, "integrand") + ": ");
    }
};

//- A vector, from its east and north components; tangent at each centroid
class VectorExpression : public FieldSource
{
public:
    TypeName("east");

    VectorExpression(const fvMesh& mesh, const dictionary& dict)
    {
        using nm::Expression;
        checkKeywords(dict, {"east", "north", "dimensions", "boundaryField"});
        const Expression east = readNow(mesh, dict, "east");
        const Expression north = readNow(mesh, dict, "north");
        if (east.is(0) && north.is(0))
        {
            for (direction i = 0; i < 3; ++i)
                components.append(new scalarField(mesh.nCells(), 0));
            return;
        }
        const auto of = [](nm::Op op, int angle)
        { return Expression::make(op, Expression::variable(angle)); };
        const Expression sinLon = of(nm::Op::sin, nm::variable::lon);
        const Expression cosLon = of(nm::Op::cos, nm::variable::lon);
        const Expression inward = north * Expression::variable(nm::variable::z);
        const std::string entries =
            describeEntry(dict, "east") + ", or " + describeEntry(dict, "north");

        // Lifted by the wind's size, so that a component that is only rounding does not look rough
        const scalar lift =
            Foam::sqrt(gMax(averages(mesh, east * east + north * north, dict, entries, 0)));
        vectorField U(mesh.nCells());
        U.replace(0, averages(mesh, lift - east * sinLon - inward * cosLon, dict, entries) - lift);
        U.replace(1, averages(mesh, lift + east * cosLon - inward * sinLon, dict, entries) - lift);
        U.replace(2,
                  averages(mesh, lift + north * of(nm::Op::cos, nm::variable::lat), dict, entries)
                      - lift);
        const Geometry& geometry = Geometry::New(mesh);
        const vectorField up(geometry.centroids() / geometry.radius());
        U -= (U & up) * up;
        for (direction i = 0; i < 3; ++i)
            components.append(U.component(i));
    }
};

//- A volume flux for stock solvers, which sums to zero round every cell
class StreamFunctionFlux : public FieldSource
{
public:
    TypeName("streamFunction");

    StreamFunctionFlux(const fvMesh& mesh, const dictionary& dict)
    {
        checkKeywords(dict, {"streamFunction"});
        const Geometry& geometry = Geometry::New(mesh);
        const nm::OrderedMesh& ordered = geometry.domain().ordered();
        std::vector<double> psi(ordered.polygons().vertices.size());
        const auto evaluate = nm::pointFunction(readNow(mesh, dict, "streamFunction"));
        guarded(
            dict, [&] { evaluate(ordered.polygons().vertices, psi); },
            describeEntry(dict, "streamFunction") + ": ");

        for (int e = 0; e < ordered.nEdges(); ++e)
        {
            edgeFlux.push_back(psi[ordered.edge(e).from] - psi[ordered.edge(e).to]);
        }
    }
};

defineTypeNameAndDebug(StreamFunctionFlux, 0);
addToRunTimeSelectionTable(FieldSource, StreamFunctionFlux, dictionary);
defineTypeNameAndDebug(ScalarExpression, 0);
addToRunTimeSelectionTable(FieldSource, ScalarExpression, dictionary);
defineTypeNameAndDebug(VectorExpression, 0);
addToRunTimeSelectionTable(FieldSource, VectorExpression, dictionary);

} // namespace Foam::sphere
