// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/sweep/PackedMesh.H"

#include <cstdint>

namespace sphereNumerics
{

//- The packets of cells that a sweep updates, with those round them that its earlier stages need
class PacketSet
{
public:
    //- How many packets from a member each stage of a sweep reaches
    enum Reach : std::uint8_t
    {
        update,
        collect,
        reconstruct,
        prepare,
        beyond
    };

    //- All of any mesh
    PacketSet() = default;

    //- None of this one yet
    explicit PacketSet(const PackedMesh& mesh);

    //- Some cells. The reaches are counted in cells, so they take in fewer packets than `add` would.
    PacketSet(const PackedMesh& mesh, std::vector<int> members);

    bool everywhere() const { return nOutside_ == 0; }
    bool has(int cell) const { return everywhere() || cells_[cell / packet] == update; }

    //- Add the packet of a cell. Returns whether it is new.
    bool add(const OrderedMesh& mesh, int cell);

    //- How many of a rank's own cells are members
    int nOwned(const OrderedMesh& mesh) const { return everywhere() ? mesh.nOwned() : nOwned_; }

    //- Call visit(first, count) for each stretch of some cells that is within a reach; or is not
    template<class Visit>
    void forCells(int first, int count, Reach reach, const Visit& visit, bool within = true) const
    {
        forStretches(cells_, first, count, reach, visit, within);
    }

    //- Call visit(run) for each part of a task's run that its stage needs
    template<class Visit>
    void forParts(const PackedMesh& mesh, const PackedMesh::Task& task, const Visit& visit) const
    {
        using Stage = PackedMesh::Stage;
        const Run& run = task.run;
        const auto part = [&](int first, int count)
        { visit(count == run.count ? run : mesh.partOf(run, first, count)); };
        const Reach reach = task.stage == Stage::prepare       ? prepare
                            : task.stage == Stage::reconstruct ? reconstruct
                            : task.stage == Stage::update      ? update
                                                               : collect;
        forStretches(task.stage == Stage::solve ? edges_ : cells_, run.first, run.count, reach,
                     part, true);
    }

private:
    //- For each packet
    std::vector<Reach> cells_;
    std::vector<Reach> edges_;

    int nOutside_ = 0;
    int nOwned_ = 0;

    void reachOut(const OrderedMesh& mesh, int index, Reach reach);

    template<class Visit>
    void forStretches(const std::vector<Reach>& packets, int first, int count, Reach reach,
                      const Visit& visit, bool within) const
    {
        if (everywhere()) return within ? visit(first, count) : void();
        for (int i = first / packet, end = (first + count) / packet; i < end; ++i)
        {
            const int start = i;
            while (i < end && (packets[i] <= reach) == within)
                ++i;
            if (i > start) visit(start * packet, (i - start) * packet);
        }
    }
};

inline const PacketSet allPackets;

} // namespace sphereNumerics
