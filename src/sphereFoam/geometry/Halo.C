// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/geometry/Halo.H"

#include "PstreamBuffers.H"
#include "globalIndex.H"
#include "syncTools.H"

#include <array>
#include <map>
#include <set>

namespace Foam::sphere
{
namespace
{

//- Item r goes to rank r; item r of the result came from it
template<class Type>
List<List<Type>> allToAll(const List<List<Type>>& outgoing)
{
    PstreamBuffers buffers(Pstream::commsTypes::nonBlocking);
    forAll(outgoing, rank)
    {
        if (outgoing[rank].empty()) continue;
        UOPstream stream(static_cast<int>(rank), buffers);
        stream << outgoing[rank];
    }
    labelList sizes;
    buffers.finishedSends(sizes);
    List<List<Type>> incoming(outgoing.size());
    forAll(incoming, rank)
    {
        if (sizes[rank] == 0) continue;
        UIPstream stream(static_cast<int>(rank), buffers);
        stream >> incoming[rank];
    }
    return incoming;
}

class Grower
{
    //- A side whose other cell was not known when it was found
    struct Opening
    {
        int from;
        int to;
        label across;
    };

    Halo& halo_;
    sphereNumerics::Polygons& polygons_;
    globalIndex numbering_;

    //- The global cell number across each of this rank's own sides; on the rim, -1 less the patch
    labelList across_;

    std::vector<Opening> openings_;
    std::set<label> copied_;

    //- Ranks hold the same points to the bit, so coordinates identify a vertex
    std::map<std::array<double, 3>, int> vertices_;

    int vertexAt(const sphereNumerics::Vec3& p, int index)
    {
        return vertices_.emplace(std::array{p.x, p.y, p.z}, index).first->second;
    }

    //- For each cell its number of sides, and for each side its first corner and the cell across
    scalarList describe(const labelList& cells) const
    {
        DynamicList<scalar> record;
        for (const label celli : cells)
        {
            const int cell = static_cast<int>(celli);
            record.append(polygons_.nSides(cell));
            for (int k = 0; k < polygons_.nSides(cell); ++k)
            {
                const sphereNumerics::Vec3& p = polygons_.vertices[polygons_.corner(cell, k)];
                for (const scalar value :
                     {p.x, p.y, p.z, scalar(across_[polygons_.start[cell] + k])})
                    record.append(value);
            }
        }
        return scalarList(record);
    }

    void copy(label rank, const scalarList& record)
    {
        for (label at = 0; at < record.size();)
        {
            const int cell = polygons_.size();
            std::vector<label> across(static_cast<std::size_t>(record[at++]));
            for (label& other : across)
            {
                const sphereNumerics::Vec3 p{record[at], record[at + 1], record[at + 2]};
                const int next = static_cast<int>(polygons_.vertices.size());
                polygons_.corners.push_back(vertexAt(p, next));
                if (polygons_.corners.back() == next) polygons_.vertices.push_back(p);
                other = static_cast<label>(record[at + 3]);
                if (!polygons_.patches.empty())
                    polygons_.patches.push_back(other < 0 ? int(-1 - other) : -1);
                at += 4;
            }
            polygons_.closeCell();
            halo_.received[rank].append(cell);
            for (int k = 0; k < polygons_.nSides(cell); ++k)
            {
                openings_.push_back(
                    {polygons_.corner(cell, k), polygons_.corner(cell, k + 1), across[k]});
            }
        }
    }

public:
    Grower(const polyMesh& mesh, const Shell& shell, Halo& halo)
        : halo_(halo), polygons_(halo.polygons), numbering_(mesh.nCells()),
          across_(shell.sideFaces.size())
    {
        labelList numbers(mesh.nCells());
        forAll(numbers, celli) numbers[celli] = numbering_.toGlobal(celli);
        labelList beyond;
        syncTools::swapBoundaryCellList(mesh, numbers, beyond);

        for (int cell = 0; cell < polygons_.size(); ++cell)
        {
            for (int k = 0; k < polygons_.nSides(cell); ++k)
            {
                const label side = polygons_.start[cell] + k;
                const label facei = shell.sideFaces[side];
                if (mesh.isInternalFace(facei))
                {
                    across_[side] =
                        numbers[mesh.faceOwner()[facei] + mesh.faceNeighbour()[facei] - cell];
                    continue;
                }
                const int patch = polygons_.patchOf(cell, k);
                across_[side] = patch >= 0 ? -1 - patch : beyond[facei - mesh.nInternalFaces()];
                const int from = polygons_.corner(cell, k);
                openings_.push_back({vertexAt(polygons_.vertices[from], from),
                                     polygons_.corner(cell, k + 1), across_[side]});
            }
        }
    }

    //- Copy the cells across every side that ends at one of the first nVertices.
    //  False once no rank has any left to copy.
    bool grow(int nVertices)
    {
        labelListList wanted(Pstream::nProcs());
        std::vector<Opening> later;
        bool more = false;
        for (const Opening& opening : openings_)
        {
            if (opening.across < 0 || numbering_.isLocal(opening.across)
                || copied_.count(opening.across) > 0)
                continue;
            if (std::min(opening.from, opening.to) >= nVertices)
            {
                later.push_back(opening);
                continue;
            }
            const label rank = numbering_.whichProcID(opening.across);
            wanted[rank].append(numbering_.toLocal(rank, opening.across));
            copied_.insert(opening.across);
            more = true;
        }
        openings_.swap(later);
        if (!returnReduce(more, orOp<bool>())) return false;

        const labelListList asked = allToAll(wanted);
        List<scalarList> answers(asked.size());
        forAll(asked, rank)
        {
            answers[rank] = describe(asked[rank]);
            halo_.sent[rank].append(asked[rank]);
        }
        answers = allToAll(answers);
        forAll(answers, rank) copy(rank, answers[rank]);
        return true;
    }
};

} // namespace

Halo::Halo(const polyMesh& mesh, const Shell& shell, int nLayers) : polygons(shell.polygons)
{
    if (!Pstream::parRun()) return;
    sent.setSize(Pstream::nProcs());
    received.setSize(Pstream::nProcs());
    if (!shell.closed) polygons.patches.resize(polygons.corners.size(), -1);
    Grower grower(mesh, shell, *this);
    for (int layer = 0; layer < nLayers; ++layer)
    {
        const int nVertices = static_cast<int>(polygons.vertices.size());
        while (grower.grow(nVertices))
        {
        }
    }
}

} // namespace Foam::sphere
