// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/sweep/Activity.H"

#include <numeric>
#include <utility>

namespace sphereNumerics
{

Activity::Activity(const PackedMesh& mesh)
    : mesh_(mesh.ordered()), cells_(mesh.nCells() / packet, beyond),
      edges_(mesh.nEdges() / packet, beyond), nResting_((mesh_.nCells() + packet - 1) / packet),
      watched_(mesh_.nCells()), known_(mesh_.nCells(), true)
{
    std::iota(watched_.begin(), watched_.end(), 0);
}

void Activity::watch(int cell)
{
    if (!known_[cell]) watched_.push_back(cell);
    known_[cell] = true;
}

bool Activity::stirred(int cell, const Calm& calm) const
{
    const std::vector<int>& rim = mesh_.rim();
    for (int k = 0; k < mesh_.nSides(cell); ++k)
    {
        const int e = mesh_.edgeOf(cell, k);
        const auto place =
            mesh_.edge(e).onRim() ? std::lower_bound(rim.begin(), rim.end(), e) - rim.begin() : -1;
        if (!calm(mesh_.edge(e), static_cast<int>(place))) return true;
    }
    return false;
}

bool Activity::surrounded(int cell) const
{
    bool active = cells_[cell / packet] == update;
    for (int k = 0; k < mesh_.nSides(cell) && active; ++k)
        active =
            mesh_.neighbour(cell, k) < 0 || cells_[mesh_.neighbour(cell, k) / packet] == update;
    return active;
}

void Activity::activate(int index, std::vector<int>& fresh)
{
    if (std::exchange(cells_[index], update) == update) return;
    --nResting_;
    fresh.push_back(index);
    for (int cell = index * packet; cell < std::min((index + 1) * packet, mesh_.nCells()); ++cell)
        watch(cell);
}

void Activity::reachOut(std::vector<int> packets)
{
    for (const Reach reach : {collect, reconstruct, prepare})
    {
        for (const int index : std::exchange(packets, {}))
        {
            for (int cell = index * packet; cell < std::min((index + 1) * packet, mesh_.nCells());
                 ++cell)
            {
                for (int k = 0; k < mesh_.nSides(cell); ++k)
                {
                    if (reach != prepare) edges_[mesh_.edgeOf(cell, k) / packet] = collect;
                    const int other = mesh_.neighbour(cell, k);
                    if (other < 0 || cells_[other / packet] <= reach) continue;
                    cells_[other / packet] = reach;
                    packets.push_back(other / packet);
                }
            }
        }
    }
}

void Activity::spread(const Calm& calm)
{
    std::vector<int> fresh;
    std::vector<int> still;

    // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile
    for (std::size_t i = 0; i < watched_.size() && !everywhere(); ++i)
    {
        const int cell = watched_[i];
        if (!stirred(cell, calm))
        {
            if (!surrounded(cell)) still.push_back(cell);
            continue;
        }
        activate(cell / packet, fresh);
        for (int k = 0; k < mesh_.nSides(cell); ++k)
        {
            if (mesh_.neighbour(cell, k) >= 0) activate(mesh_.neighbour(cell, k) / packet, fresh);
        }
    }

    // Another rank may change the halo, and so an edge of the cells beside it.
    const auto nearHalo = [&](int cell)
    {
        bool near = !mesh_.owned(cell);
        for (int k = 0; k < mesh_.nSides(cell) && !near; ++k)
            near = mesh_.neighbour(cell, k) >= 0 && !mesh_.owned(mesh_.neighbour(cell, k));
        return near;
    };
    watched_.clear();
    for (const int cell : still)
    {
        known_[cell] = cells_[cell / packet] == update || nearHalo(cell);
        if (known_[cell]) watched_.push_back(cell);
    }
    if (!everywhere()) reachOut(std::move(fresh));
}

} // namespace sphereNumerics
