// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/sweep/PacketSet.H"

namespace sphereNumerics
{

PacketSet::PacketSet(const PackedMesh& mesh)
    : cells_(mesh.nCells() / packet, beyond), edges_(mesh.nEdges() / packet, beyond),
      nOutside_((mesh.ordered().nCells() + packet - 1) / packet)
{
}

PacketSet::PacketSet(const PackedMesh& mesh, std::vector<int> members) : PacketSet(mesh)
{
    const OrderedMesh& ordered = mesh.ordered();
    std::vector<bool> seen(ordered.nCells(), false);
    for (const int cell : members)
        seen[cell] = true;
    for (const Reach reach : {update, collect, reconstruct, prepare})
    {
        std::vector<int> next;
        for (const int cell : members)
        {
            cells_[cell / packet] = std::min(cells_[cell / packet], reach);
            for (int k = 0; k < ordered.nSides(cell); ++k)
            {
                if (reach <= collect) edges_[ordered.edgeOf(cell, k) / packet] = collect;
                const int other = ordered.neighbour(cell, k);
                if (other < 0 || seen[other]) continue;
                seen[other] = true;
                next.push_back(other);
            }
        }
        members.swap(next);
    }
}

bool PacketSet::add(const OrderedMesh& mesh, int cell)
{
    if (has(cell)) return false;
    --nOutside_;
    reachOut(mesh, cell / packet, update);
    return true;
}

void PacketSet::reachOut(const OrderedMesh& mesh, int index, Reach reach)
{
    if (cells_[index] <= reach) return;
    cells_[index] = reach;
    const int end = std::min((index + 1) * packet, mesh.nCells());
    for (int cell = index * packet; reach < prepare && cell < end; ++cell)
    {
        if (reach == update && mesh.owned(cell)) ++nOwned_;
        for (int k = 0; k < mesh.nSides(cell); ++k)
        {
            if (reach <= collect) edges_[mesh.edgeOf(cell, k) / packet] = collect;
            if (const int other = mesh.neighbour(cell, k); other >= 0)
                reachOut(mesh, other / packet, Reach(reach + 1));
        }
    }
}

} // namespace sphereNumerics
