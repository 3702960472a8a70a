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

void letBackgroundEnter(const Rim& rim, const nm::Ranks& ranks, volScalarField& u)
{
    const wordList unset = unsetPatches(u);
    std::vector<double> values;
    for (const Rim::Face& face : rim.ownFaces())
    {
        if (!Rim::isWall(rim.patch(face.place))) values.push_back(u[face.cell]);
    }
    ranks.join(values);
    if (values.empty()) return;
    std::sort(values.begin(), values.end());
    const scalar median = values[values.size() / 2];
    const scalar close = 0.01 * (gMax(u.primitiveField()) - gMin(u.primitiveField()));
    const auto isClose = [&](scalar value) { return mag(value - median) <= close; };
    const bool uniform =
        5 * std::count_if(values.begin(), values.end(), isClose) >= 3 * label(values.size());

    wordList changed;
    for (const word& name : rim.openPatches())
    {
        const fvPatch& patch = u.mesh().boundary()[name];
        if (!contains(unset, name) || u.boundaryField()[patch.index()].type() != "zeroGradient")
            continue;
        const dictionary entries(IStringStream("inletValue uniform 0; value uniform 0;")());
        auto condition = std::make_unique<inletOutletFvPatchScalarField>(patch, u, entries);
        *condition == condition->patchInternalField();
        condition->refValue() = *condition;
        if (uniform) condition->refValue() = median;
        u.boundaryFieldRef().set(patch.index(), condition.release());
        changed.append(name);
    }
    if (changed.empty()) return;
    Info << "Field " << u.name() << " has no condition on " << joined(changed).c_str()
         << ": what enters there is "
         << (uniform ? nm::text("its background, ", median) : "what the cells beside them have now")
                .c_str()
         << nl;
}

} // namespace Foam::sphere
