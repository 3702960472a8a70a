// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/sweep/PacketSet.H"

namespace sphereNumerics
{

PacketSet::PacketSet(const PackedMesh& mesh)
    : cells_(mesh.nCells() / packet, beyond), edges_(mesh.nEdges() / packet, beyond),
      nOutside_((mesh.ordered().nCells() + packet - 1) / packet)
{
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
