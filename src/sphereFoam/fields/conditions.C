// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/fields/conditions.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/input/keywords.H"
#include "sphereFoam/fields/cleanInflow.H"
#include "sphereGeometry.H"

#include "Time.H"
#include "localIOdictionary.H"
#include "mixedFvPatchFields.H"

namespace Foam::sphere
{
namespace
{

using Kind = nm::ScalarBoundary::Kind;

std::vector<Kind> kindsOf(const Rim& rim, const volScalarField& u)
{
    std::vector<Kind> kinds;
    for (int place = 0; place < rim.size(); ++place)
    {
        const word type =
            rim.isCoast(place) ? "slip" : u.boundaryField()[rim.patch(place).index()].type();
        if (rim.isCoast(place) || Rim::isWall(rim.patch(place)))
            kinds.push_back(type == "fixedValue" || type == "uniformFixedValue" ? Kind::fixedWall
                                                                                : Kind::wall);
        else
            kinds.push_back(type == "zeroGradient"
                                ? Kind::continued
                                : (type == "inletOutlet" ? Kind::entering : Kind::given));
    }
    return kinds;
}

//- A patch's entry of a boundaryField: by its name, its group, or a pattern
const dictionary* entryFor(const dictionary* conditions, const polyPatch& patch)
{
    if (!conditions) return nullptr;
    wordList names(1, patch.name());
    names.append(patch.inGroups());
    for (const word& name : names)
    {
        if (const dictionary* const found = findDict(*conditions, name)) return found;
    }
    return findDict(*conditions, patch.name(), true);
}

//- A uniformValue may depend on time alone
template<class Type>
void requirePlainFunction(const fvPatchField<Type>& condition, const CellField<Type>& u)
{
    OStringStream written;
    condition.write(written);
    const dictionary entries(IStringStream(written.str())());
    const auto says = [&](const char* type)
    {
        const entry* const value = findEntry(entries, "uniformValue");
        if (!value) return false;
        return value->isDict() ? entryOr<word>(value->dict(), "type", "") == type
                               : contains(value->stream(), token(word(type)));
    };
    const std::string what =
        "The uniformValue on patch " + condition.patch().name() + " of " + pathOf(u);
    if (says("sampled") || says("expression"))
        refuse(what
               + " reads fields, which are not up to date within a step. Give a value, or a "
                 "function of time such as a table.");
    if (Pstream::parRun() && says("nonuniform"))
        refuse(what
               + " is a list, which decomposePar does not divide rightly. Give it as the value of "
                 "a fixedValue, and decompose again.");
}

void requirePatches(const dictionary& conditions, const polyBoundaryMesh& patches)
{
    for (const entry& condition : conditions)
    {
        const keyType& key = condition.keyword();
        if (condition.isDict() && namesPatches(key, patches)) continue;
        refuse(conditions, nm::text("There is no patch '", key,
                                    "', or its entry is not of the form { type ...; }.",
                                    " Valid choices: ", joined(patches.names())));
    }
}

} // namespace

template<class Type>
void requireConditions(const Rim& rim, const CellField<Type>& field, const wordList& onWalls,
                       const wordList& elsewhere)
{
    for (const Rim::Face& face : rim.ownFaces())
    {
        const fvPatchField<Type>& condition = field.boundaryField()[face.patch];
        const fvPatch& patch = condition.patch();
        const wordList& known = Rim::isWall(patch) ? onWalls : elsewhere;
        if (contains(known, condition.type()) || polyPatch::constraintType(patch.type())) continue;
        refuse(nm::text("Condition ", condition.type(), " on patch ", patch.name(), " of ",
                        pathOf(field), " is not supported. Valid choices: ", joined(known)));
    }
}

template<class Type>
GivenValues givenValuesOf(const Rim& rim, const CellField<Type>& u)
{
    List<Field<Type>> fixed(u.boundaryField().size());
    std::vector<UniformValue<Type>> functions(fixed.size());
    bool steady = true;
    forAll(fixed, patchi)
    {
        const fvPatchField<Type>& condition = u.boundaryField()[patchi];
        if (!rim.exists()) continue;
        if (condition.type() == "fixedValue") fixed[patchi] = condition;
        if (condition.type() == "inletOutlet")
            fixed[patchi] = refCast<const mixedFvPatchField<Type>>(condition).refValue();
        if (condition.type() != "uniformFixedValue") continue;
        requirePlainFunction(condition, u);
        functions[patchi] = uniformValueOf(condition);
        steady = steady && functions[patchi].steady;
    }

    const auto values = [&rim, fixed, functions, file = pathOf(u)](double t) mutable
    {
        forAll(fixed, patchi)
        {
            if (functions[patchi].at) fixed[patchi] = functions[patchi].at(t);
        }
        std::vector<std::vector<double>> all;
        for (direction i = 0; i < pTraits<Type>::nComponents; ++i)
        {
            const auto valueOf = [&](const Rim::Face& face)
            {
                const scalar value =
                    fixed[face.patch].empty() ? 0 : component(fixed[face.patch][face.index], i);
                if (mag(value) < 1e100) return value;
                refuse(nm::text("The value on patch ", rim.patch(face.place).name(), " of ", file,
                                " is not finite at t = ", t, ". Correct its condition."));
            };
            all.push_back(rim.gather(valueOf));
        }
        return all;
    };
    return {values, steady};
}

void forOpenPatches(const dictionary& boundaries, const Rim& rim, const std::string& example,
                    const std::function<void(const dictionary&, const word&)>& visit)
{
    const wordList open = rim.openPatches();
    for (const entry& given : boundaries)
    {
        const keyType& key = given.keyword();
        const auto matches = [&](const word& name)
        { return findEntry(boundaries, name, true) == &given; };
        if (std::any_of(open.begin(), open.end(), matches)
            || (!given.isDict() && !hasEntry(boundaries, key)))
            continue;
        refuse(boundaries,
               nm::text("Entry boundaries names ", key.c_str(), ", which is no open patch. ",
                        open.empty() ? "The mesh has none: give it a region"
                                     : "Valid choices: " + joined(open),
                        ". A wall must first be taken out of walls in system/sphereMeshDict."));
    }
    for (const word& name : open)
    {
        const entry* const given = findEntry(boundaries, name, true);
        if (given && !given->isDict())
            refuse(boundaries, "Give the patch as " + name + ' ' + example);
        if (given) visit(given->dict(), name);
    }
}

nm::ScalarBoundary readRim(const Domain& domain, const volScalarField& u)
{
    const Rim& rim = domain.rim();
    const wordList known{"zeroGradient", "fixedValue", "uniformFixedValue", "inletOutlet"};
    wordList onWalls = known;
    onWalls.append("slip");
    requireConditions(rim, u, onWalls, known);
    const GivenValues given = givenValuesOf(rim, u);
    return {domain.ordered(), domain.ranks(), kindsOf(rim, u),
            [given](double t) { return std::move(given.at(t)[0]); }, given.steady};
}

nm::ScalarBoundary presentRim(const Domain& domain, const volScalarField& u)
{
    const auto valueOf = [&](const Rim::Face& face)
    {
        const fvPatchScalarField& condition = u.boundaryField()[face.patch];
        return condition.empty() ? 0 : condition[face.index];
    };
    return {domain.ordered(), domain.ranks(), kindsOf(domain.rim(), u),
            [values = domain.rim().gather(valueOf)](double /*t*/) { return values; }};
}

void evaluateConditions(const Domain& domain, const nm::ScalarBoundary& rim, volScalarField& u)
{
    auto& conditions = u.boundaryFieldRef();
    for (const Rim::Face& face : domain.rim().ownFaces())
    {
        auto* const mixed = dynamic_cast<mixedFvPatchScalarField*>(&conditions[face.patch]);
        if (mixed) mixed->valueFraction()[face.index] = rim.solution(face.place).enters ? 1 : 0;
    }
    for (fvPatchScalarField& condition : conditions)
    {
        if (condition.type() == "inletOutlet") condition.fvPatchScalarField::updateCoeffs();
    }
    u.correctBoundaryConditions();
}

template<class Type>
void evaluateConditions(CellField<Type>& u)
{
    for (fvPatchField<Type>& condition : u.boundaryFieldRef())
    {
        if (condition.type() != "inletOutlet") continue;
        refCast<mixedFvPatchField<Type>>(condition).valueFraction() = 1;
        condition.fvPatchField<Type>::updateCoeffs();
    }
    u.correctBoundaryConditions();
}

HeldConditions::HeldConditions(volScalarField& field) : field_(field)
{
    for (fvPatchScalarField& condition : field.boundaryFieldRef())
    {
        if (!condition.coupled()) condition.fvPatchScalarField::updateCoeffs();
    }
}

HeldConditions::~HeldConditions()
{
    for (fvPatchScalarField& condition : field_.boundaryFieldRef())
    {
        if (condition.updated()) condition.fvPatchScalarField::evaluate();
    }
}

template<class Type>
void setConditions(CellField<Type>& field, const dictionary& entry)
{
    using FieldType = CellField<Type>;
    const fvMesh& mesh = field.mesh();
    const dictionary* const given =
        entry.found("boundaryField") ? &readSubDictionary(entry, "boundaryField") : nullptr;
    if (given) requirePatches(*given, mesh.boundaryMesh());

    IOobject file(field.name(), nameOfTime(mesh.time()), mesh, IOobject::MUST_READ,
                  IOobject::NO_WRITE, false);
    const dictionary stored(hasHeader<FieldType>(file)
                                ? dictionary(localIOdictionary(file, FieldType::typeName))
                                : dictionary());
    const wordList unsetBefore = unsetPatches(file);
    wordHashSet unset(Geometry::New(mesh).domain().rim().openPatches());
    forAll(mesh.boundary(), patchi)
    {
        const fvPatch& patch = mesh.boundary()[patchi];
        const dictionary* found = entryFor(given, patch.patch());
        const bool kept = !found;
        if (kept) found = entryFor(findDict(stored, "boundaryField"), patch.patch());
        if (kept && found && contains(unsetBefore, patch.name())
            && entryOr<word>(*found, "type", "") == "zeroGradient")
            continue;
        if (!found || polyPatch::constraintType(patch.type())) continue;
        unset.erase(patch.name());

        // A stored value may be for another mesh. Only a fixedValue cannot do without it.
        dictionary condition(*found);
        const auto take = [&] {
            field.boundaryFieldRef().set(patchi,
                                         fvPatchField<Type>::New(patch, field, condition).ptr());
        };
        const auto type = entryOr<word>(condition, "type", "");
        if (type == "uniformFixedValue") condition.remove("value");
        std::string failure = failureOf(take);
        if (!failure.empty() && type != "fixedValue")
        {
            OStringStream zero;
            zero << "value uniform " << pTraits<Type>::zero << ';';
            condition.merge(dictionary(IStringStream(zero.str())()));
            failure = failureOf(take);
            if (failure.empty())
                field.boundaryFieldRef()[patchi]
                    == field.boundaryField()[patchi].patchInternalField();
        }
        if (failure.empty()) continue;
        const std::string what = "The condition on patch " + patch.name();
        if (!kept) refuse(*found, what + " cannot be used: " + failure);
        if (Geometry::New(mesh).domain().rim().exists())
        {
            refuse(
                entry,
                what + " of " + pathOf(file)
                    + " does not suit this mesh. Give one in boundaryField, or remove that file.");
        }
    }
    noteUnsetPatches(field, unset.sortedToc());
}

template void requireConditions(const Rim&, const volScalarField&, const wordList&,
                                const wordList&);
template void requireConditions(const Rim&, const volVectorField&, const wordList&,
                                const wordList&);
template GivenValues givenValuesOf(const Rim&, const volScalarField&);
template GivenValues givenValuesOf(const Rim&, const volVectorField&);
template void evaluateConditions(volScalarField&);
template void evaluateConditions(volVectorField&);
template void setConditions(volScalarField&, const dictionary&);
template void setConditions(volVectorField&, const dictionary&);

} // namespace Foam::sphere
