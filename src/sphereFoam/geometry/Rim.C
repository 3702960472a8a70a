// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/geometry/Rim.H"

#include "emptyPolyPatch.H"
#include "processorPolyPatch.H"
#include "symmetryPlanePolyPatch.H"
#include "symmetryPolyPatch.H"
#include "wallPolyPatch.H"

namespace Foam::sphere
{

Rim::Rim(const fvMesh& mesh, const sphereNumerics::OrderedMesh& ordered,
         const sphereNumerics::Ranks& ranks, const labelList& faces)
    : mesh_(mesh), ordered_(ordered), ranks_(ranks)
{
    for (int place = 0; place < size(); ++place)
    {
        const int e = ordered.rim()[place];
        const sphereNumerics::OrderedMesh::Edge& edge = ordered.edge(e);
        int slot = 0;
        for (int k = 0; ordered.edgeOf(edge.left, k) != e; ++k)
            slot += ordered.edge(ordered.edgeOf(edge.left, k)).onRim() ? 1 : 0;
        slots_.push_back(slot);
        mostOfACell_ = std::max(mostOfACell_, slot + 1);
        if (faces[place] < 0 || isCoast(place)) continue;
        own_.push_back({place, ordered.source(edge.left), edge.patch(),
                        faces[place] - mesh.boundaryMesh()[edge.patch()].start()});
    }
    mostOfACell_ = static_cast<int>(ranks.maximum(mostOfACell_));
}

bool Rim::isCoast(int place) const
{
    return ordered_.edge(ordered_.rim()[place]).patch() == coastPatch;
}

const fvPatch& Rim::patch(int place) const
{
    return mesh_.boundary()[ordered_.edge(ordered_.rim()[place]).patch()];
}

std::vector<int> Rim::placesOf(const word& name) const
{
    std::vector<int> places;
    for (int place = 0; place < size(); ++place)
    {
        if (patch(place).name() == name) places.push_back(place);
    }
    return places;
}

bool Rim::isWall(const fvPatch& patch)
{
    const polyPatch& p = patch.patch();
    return isA<wallPolyPatch>(p) || isA<emptyPolyPatch>(p) || isA<symmetryPolyPatch>(p)
           || isA<symmetryPlanePolyPatch>(p);
}

wordList Rim::openPatches() const
{
    std::vector<double> onRim(mesh_.boundaryMesh().size(), 0);
    for (const Face& face : own_)
        onRim[face.patch] = 1;
    wordList names;
    for (const fvPatch& patch : mesh_.boundary())
    {
        if (isA<processorPolyPatch>(patch.patch())) break;
        if (ranks_.maximum(onRim[patch.index()]) > 0 && !isWall(patch)) names.append(patch.name());
    }
    return names;
}

std::vector<double> Rim::gather(const std::function<scalar(const Face&)>& value) const
{
    std::vector<double> result(size(), 0);
    for (const Face& face : own_)
        result[face.place] = value(face);
    if (!Pstream::parRun() || !exists()) return result;

    // Every rank starts a cell at the same corner, so each slot is a cell field.
    buffers_.resize(mostOfACell_, std::vector<double>(buffers_.empty() ? ordered_.nCells() : 0));
    const auto slot = [&](int place) -> double&
    { return buffers_[slots_[place]][ordered_.edge(ordered_.rim()[place]).left]; };
    for (const Face& face : own_)
        slot(face.place) = result[face.place];
    std::vector<double*> fields;
    for (std::vector<double>& buffer : buffers_)
        fields.push_back(buffer.data());
    ranks_.exchange(fields);
    for (int place = 0; place < size(); ++place)
        result[place] = slot(place);
    return result;
}

} // namespace Foam::sphere
