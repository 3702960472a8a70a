// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/sweep/PackedMesh.H"

#include <cstdint>
#include <functional>

namespace sphereNumerics
{

//- Which packets of a mesh a sweep must visit, where most is at rest. The active part only grows.
//
//  The equations say which edges are calm. A step must leave a cell as it is, to the bit, if its edges and
//  its neighbours' are all calm. Skipping then changes nothing, however the cells fall into packets and ranks.
class Activity
{
public:
    //- How many packets from an active one each stage of a sweep reaches
    enum Reach : std::uint8_t
    {
        update,
        collect,
        reconstruct,
        prepare,
        beyond
    };

    explicit Activity(const PackedMesh& mesh);

    bool everywhere() const { return nResting_ == 0; }

    //- Of an edge, and its place in the rim if it has one
    using Calm = std::function<bool(const OrderedMesh::Edge&, int placeOnRim)>;

    //- Before each step. After the first call, only edges that a step could have stirred are asked about.
    void spread(const Calm& calm);

    //- Ask about a cell's edges too, since something other than a step has changed them
    void watch(int cell);

    //- Call visit(first, count) for each stretch of these cells that is within a reach; or is not
    template<class Visit>
    void forCells(int first, int count, Reach reach, const Visit& visit, bool within = true) const
    {
        forStretches(cells_, first, count, reach, visit, within);
    }

    //- The same for the edges that must be solved
    template<class Visit>
    void forEdges(int first, int count, const Visit& visit) const
    {
        forStretches(edges_, first, count, collect, visit, true);
    }

private:
    const OrderedMesh& mesh_;

    //- Of each packet
    std::vector<Reach> cells_;
    std::vector<Reach> edges_;
    int nResting_;

    //- Cells that may have changed and could wake a packet, but have had only calm edges so far
    std::vector<int> watched_;

    //- Of each cell: whether it is among those, or has no packet left to wake
    std::vector<bool> known_;

    bool stirred(int cell, const Calm& calm) const;
    bool surrounded(int cell) const;
    void activate(int index, std::vector<int>& fresh);
    void reachOut(std::vector<int> packets);

    template<class Visit>
    static void forStretches(const std::vector<Reach>& packets, int first, int count, Reach reach,
                             const Visit& visit, bool within)
    {
        for (int i = first / packet, end = (first + count) / packet; i < end; ++i)
        {
            const int start = i;
            while (i < end && (packets[i] <= reach) == within)
                ++i;
            if (i > start) visit(start * packet, (i - start) * packet);
        }
    }
};

} // namespace sphereNumerics
