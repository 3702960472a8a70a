// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/fields/fieldFiles.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereFoam/input/dictionaries.H"

#include "Time.H"
#include "localIOdictionary.H"
#include "zeroGradientFvPatchFields.H"

namespace Foam::sphere
{
namespace
{

template<class Type>
struct UnroundedField final : CellField<Type>
{
    using Base = CellField<Type>;
    using Base::Base;

    bool writeData(Ostream& os) const override
    {
        const int before = os.precision(17);
        const bool written = Base::writeData(os);
        os.precision(before);
        return written;
    }
};

} // namespace

template<class Type>
std::unique_ptr<CellField<Type>> readField(const fvMesh& mesh, const word& name, const word& time)
{
    using FieldType = CellField<Type>;
    IOobject file(name, time.empty() ? nameOfTime(mesh.time()) : time, mesh, IOobject::MUST_READ,
                  IOobject::AUTO_WRITE, time.empty());
    if (std::is_same_v<Type, scalar> && !hasHeader<FieldType>(file)
        && hasHeader<volVectorField>(file))
        refuse(nm::text(
            "Cannot read a volScalarField from ", pathOf(file),
            ", which is a vector. Set it as a scalar; or where a component may be named, give ",
            name, "_east or ", name, "_north."));
    if (!hasHeader<FieldType>(file))
    {
        refuse(nm::text(
            "Cannot read a ", FieldType::typeName, " from ", pathOf(file),
            ". Run setSphereFields to make it; or remove that time, if it is incomplete."));
    }
    const nm::QuietFloatingPoint quiet;
    const localIOdictionary entries(
        IOobject(name, file.instance(), mesh, IOobject::MUST_READ, IOobject::NO_WRITE, false),
        FieldType::typeName);

    // OpenFOAM would read "uniform 0,3" as 0.
    const ITstream& tokens = entries.lookup("internalField");
    constexpr label nComponents = pTraits<Type>::nComponents;
    if (!tokens.empty() && tokens[0] == word("uniform")
        && tokens.size() != (nComponents == 1 ? 2 : nComponents + 3))
    {
        refuse(nm::text("Entry internalField of ", pathOf(file),
                        ": give one uniform value, followed by a semicolon. Decimals have a point, "
                        "not a comma."));
    }
    if (tokens.size() == 2 && tokens[1].isCompound()
        && tokens[1].compoundToken().size() != mesh.nCells())
    {
        refuse(nm::text(
            "Field ", pathOf(file), " has ", tokens[1].compoundToken().size(),
            " values, which is not equal to the mesh's ", mesh.nCells(),
            " cells. Run setSphereFields again; remove the file first if that does not set it."));
    }
    auto field = std::make_unique<UnroundedField<Type>>(file, mesh, entries);
    forAll(*field, celli)
    {
        if (mag((*field)[celli]) < 1e100) continue;
        refuse(nm::text("Field ", name, " in ", pathOf(file),
                        " is NaN, infinite or above 1e100 in cell ", celli,
                        ". Correct it, or run setSphereFields again."));
    }
    return field;
}

template<class Type>
std::unique_ptr<CellField<Type>> newField(const fvMesh& mesh, const word& name,
                                          const dimensionSet& dimensions, const Field<Type>& values)
{
    auto field = std::make_unique<UnroundedField<Type>>(
        IOobject(name, nameOfTime(mesh.time()), mesh, IOobject::NO_READ, IOobject::AUTO_WRITE),
        mesh, dimensioned<Type>(dimensions, Zero), zeroGradientFvPatchField<Type>::typeName);
    field->primitiveFieldRef() = values;
    field->correctBoundaryConditions();
    return field;
}

template<class Type>
dimensionSet dimensionsFor(const fvMesh& mesh, const word& name, const dictionary& dict)
{
    using FieldType = CellField<Type>;
    if (dict.found("dimensions")) return entryOf<dimensionSet>(dict, "dimensions");
    IOobject file(name, nameOfTime(mesh.time()), mesh, IOobject::MUST_READ, IOobject::NO_WRITE,
                  false);
    if (!hasHeader<FieldType>(file)) return dimless;
    return entryOr(localIOdictionary(file, FieldType::typeName), "dimensions", dimless);
}

template dimensionSet dimensionsFor<scalar>(const fvMesh&, const word&, const dictionary&);
template dimensionSet dimensionsFor<vector>(const fvMesh&, const word&, const dictionary&);
template std::unique_ptr<volScalarField> readField(const fvMesh&, const word&, const word&);
template std::unique_ptr<volVectorField> readField(const fvMesh&, const word&, const word&);
template std::unique_ptr<volScalarField> newField(const fvMesh&, const word&, const dimensionSet&,
                                                  const scalarField&);
template std::unique_ptr<volVectorField> newField(const fvMesh&, const word&, const dimensionSet&,
                                                  const vectorField&);

word firstTime(const Time& runTime)
{
    for (const instant& time : runTime.times())
    {
        if (time.name() != runTime.constant()) return time.name();
    }
    return nameOfTime(runTime);
}

std::unique_ptr<fvMesh> readMesh(const Time& runTime)
{
    Info << "Create mesh for time = " << nameOfTime(runTime) << nl << endl;
    const bool serialWithout = !Pstream::parRun()
                               && !isDir(runTime.path() / runTime.constant() / polyMesh::meshSubDir)
                               && !isDir(runTime.timePath() / polyMesh::meshSubDir);
    if (serialWithout)
        refuse("There is no mesh in " + runTime.path() / runTime.constant()
               + ". Run sphereMesh first.");
    std::unique_ptr<fvMesh> mesh;
    const IOobject file(fvMesh::defaultRegion, nameOfTime(runTime), runTime, IOobject::MUST_READ);
    const std::string failure = failureOf([&] { mesh = std::make_unique<fvMesh>(file); });
    if (mesh) return mesh;
    for (const char* name : {"system/fvSchemes", "system/fvSolution"})
        requireHeader(caseFile(runTime, name));
    refuse(failure);
}

bool isStored(const fvMesh& mesh, const word& field, const word& time)
{
    return returnReduce(hasHeader<volScalarField>(IOobject(field, time, mesh), false),
                        orOp<bool>());
}

} // namespace Foam::sphere
