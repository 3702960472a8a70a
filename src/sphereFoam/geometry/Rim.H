// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Ranks.H"
#include "numerics/mesh/OrderedMesh.H"

#include "fvMesh.H"

#include <functional>

namespace Foam::sphere
{

//- The boundary faces on the sides of cells, in the order of an ordered mesh's rim
class Rim
{
public:
    //- A rim face of one of this rank's cells: its place in the rim, cell, patch and index there
    struct Face
    {
        int place;
        label cell;
        label patch;
        label index;
    };

    //- Beyond the number of any of OpenFOAM's patches
    static constexpr int coastPatch = 1 << 30;

    //- `faces` has the mesh's face for each edge of the rim, and -1 in the halo. Collective.
    Rim(const fvMesh& mesh, const sphereNumerics::OrderedMesh& ordered,
        const sphereNumerics::Ranks& ranks, const labelList& faces);

    //- On any rank
    bool exists() const { return mostOfACell_ > 0; }

    int size() const { return static_cast<int>(ordered_.rim().size()); }
    const std::vector<Face>& ownFaces() const { return own_; }
    //- Whether an edge is a coast within OpenFOAM's mesh. It then has no face and no patch.
    bool isCoast(int place) const;

    const fvPatch& patch(int place) const;

    //- Those of a patch
    std::vector<int> placesOf(const word& name) const;

    //- Nothing crosses a patch of type wall, symmetry or empty. subsetMesh makes the last.
    static bool isWall(const fvPatch& patch);

    //- The names of the patches that are on the rim, on any rank, and are no walls. Collective.
    wordList openPatches() const;

    //- A value for each place, the halo's too, from each rank's own faces. Collective.
    std::vector<double> gather(const std::function<scalar(const Face&)>& value) const;

private:
    const fvMesh& mesh_;
    const sphereNumerics::OrderedMesh& ordered_;
    const sphereNumerics::Ranks& ranks_;
    std::vector<Face> own_;

    //- For each place, how many of its cell's earlier sides are on the rim too
    std::vector<int> slots_;
    int mostOfACell_ = 0;
    mutable std::vector<std::vector<double>> buffers_;
};

} // namespace Foam::sphere
