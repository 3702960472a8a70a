// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/outsideWater.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/messages/messages.H"

#include "Time.H"
#include "calculatedFvPatchFields.H"

namespace Foam::sphere
{
namespace
{

//- Make a field's open patches hold what the stored field's did, or else the values of their cells
template<class Type>
void holdOutside(CellField<Type>& field, const Rim& rim, bool resuming)
{
    const fvMesh& mesh = field.mesh();
    const word now = nameOfTime(mesh.time());
    const auto before = resuming && isStored(mesh, field.name(), now)
                            ? readField<Type>(mesh, field.name(), now)
                            : nullptr;

    for (const word& name : rim.openPatches())
    {
        const fvPatch& patch = mesh.boundary()[name];
        const label patchi = patch.index();
        field.boundaryFieldRef().set(patchi, new calculatedFvPatchField<Type>(patch, field));
        const bool held = before && before->boundaryField()[patchi].type() == "calculated";
        field.boundaryFieldRef()[patchi]
            == (held ? Field<Type>(before->boundaryField()[patchi])
                     : Field<Type>(patch.patchInternalField(field.primitiveField())));
    }
}

} // namespace

std::vector<nm::shallowWater::BoundaryEdge>
keepOutside(const Rim& rim, volScalarField& hTotal, volVectorField& hU, const dictionary& restored)
{
    if (!rim.exists()) return {};
    const word now = nameOfTime(hTotal.time());
    const bool whole = isStored(hTotal.mesh(), "hTotal", now) && isStored(hTotal.mesh(), "hU", now);
    if (!restored.empty() && !whole && !rim.openPatches().empty())
        warn("Time " + now
             + " lacks hTotal or hU, which keep the water outside the open boundaries. That is now "
               "taken to be as the cells inside are.");
    holdOutside(hTotal, rim, !restored.empty());
    holdOutside(hU, rim, !restored.empty());
    const auto gather = [&](const auto& field, direction i)
    {
        return rim.gather(
            [&](const Rim::Face& face)
            {
                const auto& values = field.boundaryField()[face.patch];
                return values.empty() ? 0 : component(values[face.index], i);
            });
    };
    const std::array<std::vector<double>, 4> values{gather(hTotal, 0), gather(hU, 0), gather(hU, 1),
                                                    gather(hU, 2)};
    std::vector<nm::shallowWater::BoundaryEdge> edges;
    edges.reserve(rim.size());
    for (int i = 0; i < rim.size(); ++i)
        edges.push_back(
            {Rim::isWall(rim.patch(i)), values[0][i], {values[1][i], values[2][i], values[3][i]}});
    return edges;
}

} // namespace Foam::sphere
