// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/fields/cleanInflow.H"
#include "sphereFoam/messages/messages.H"

#include "IFstream.H"
#include "inletOutletFvPatchFields.H"

namespace Foam::sphere
{
namespace
{

const std::string noteStart = "No condition was given for: ";

} // namespace

void noteUnsetPatches(IOobject& field, const wordList& patches)
{
    if (!patches.empty()) field.note() = noteStart + joined(patches);
}

wordList unsetPatches(const IOobject& field)
{
    for (const fileName& path :
         {pathOf(field), casePath(field.time()) / field.instance() / field.name()})
    {
        IFstream file(path);
        for (std::string line;
             std::getline(file.stdStream(), line) && line.rfind("dimensions", 0) != 0;)
        {
            const std::size_t at = line.find(noteStart);
            if (at == std::string::npos) continue;
            const std::string names = line.substr(at + noteStart.size());
            IStringStream list('(' + names.substr(0, names.find('"')) + ')');
            const wordList patches(list);
            return patches;
        }
    }
    return {};
}

template<class Type>
void letBackgroundEnter(const Rim& rim, const nm::Ranks& ranks, CellField<Type>& u,
                        const wordList& except)
{
    const wordList unset = unsetPatches(u);
    Type median = Zero;
    bool uniform = true;
    for (direction i = 0; i < pTraits<Type>::nComponents; ++i)
    {
        const scalarField own(u.primitiveField().component(i));
        std::vector<double> values;
        for (const Rim::Face& face : rim.ownFaces())
        {
            if (!Rim::isWall(rim.patch(face.place))) values.push_back(own[face.cell]);
        }
        ranks.join(values);
        if (values.empty()) return;
        std::sort(values.begin(), values.end());
        const scalar middle = setComponent(median, i) = values[values.size() / 2];
        const scalar close = 0.01 * (gMax(own) - gMin(own));
        const auto isClose = [&](scalar value) { return mag(value - middle) <= close; };
        uniform =
            uniform
            && 5 * std::count_if(values.begin(), values.end(), isClose) >= 3 * label(values.size());
    }

    wordList changed;
    for (const word& name : rim.openPatches())
    {
        const fvPatch& patch = u.mesh().boundary()[name];
        if (!contains(unset, name) || contains(except, name)
            || u.boundaryField()[patch.index()].type() != "zeroGradient")
            continue;
        const std::string zero = pTraits<Type>::rank == 0 ? "uniform 0;" : "uniform (0 0 0);";
        const dictionary entries(IStringStream("inletValue " + zero + " value " + zero)());
        auto condition = std::make_unique<inletOutletFvPatchField<Type>>(patch, u, entries);
        *condition == condition->patchInternalField();
        condition->refValue() = *condition;
        if (uniform) condition->refValue() = median;
        u.boundaryFieldRef().set(patch.index(), condition.release());
        changed.append(name);
    }
    if (changed.empty()) return;
    Info << "Field " << u.name() << " has no condition on " << joined(changed).c_str()
         << ": what enters there is "
         << (uniform ? nm::text("its background, ",
                                pTraits<Type>::rank == 0 ? component(median, 0) : mag(median))
                     : "what the cells beside them have now")
                .c_str()
         << nl;
}

template void letBackgroundEnter(const Rim&, const nm::Ranks&, volScalarField&, const wordList&);
template void letBackgroundEnter(const Rim&, const nm::Ranks&, volVectorField&, const wordList&);

} // namespace Foam::sphere
