// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/sweep/PacketSet.H"

#include <functional>

namespace sphereNumerics
{

//- Which packets of a mesh a sweep must visit, where most is at rest. The active part only grows.
//
//  The equations say which edges are calm. A step must change no bit of a cell if its edges and its
//  neighbours' are all calm. Skipping then changes nothing, whatever the packets and ranks.
class Activity
{
public:
    explicit Activity(const PackedMesh& mesh);

    //- For a part of the mesh. `cells` has it and the cells beside it. Those that are `exposed` may
    //  change between its steps, as a halo's do.
    Activity(const PackedMesh& mesh, std::vector<int> cells, std::vector<bool> exposed);

    const PacketSet& cells() const { return cells_; }

    //- Whether an edge is calm; `placeOnRim` is -1 for an inner one
    using Calm = std::function<bool(const OrderedMesh::Edge&, int placeOnRim)>;

    //- Call before each step. Later calls ask only about edges that a step could have stirred.
    void spread(const Calm& calm);

    //- Ask about a cell's edges too, since something other than a step has changed them
    void watch(int cell);

    //- Visit a cell and its neighbours from now on, since a force acts on it
    void wake(int cell);

private:
    const OrderedMesh& mesh_;
    PacketSet cells_;

    //- Cells that may have changed and could wake a packet, but have had only calm edges so far
    std::vector<int> watched_;

    //- Whether each cell is watched, or has no packet left to wake
    std::vector<bool> known_;

    std::vector<bool> exposed_;

    bool stirred(int cell, const Calm& calm) const;
    bool surrounded(int cell) const;
    void activate(int cell);
};

} // namespace sphereNumerics
