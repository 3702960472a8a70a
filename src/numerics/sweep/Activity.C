// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/sweep/Activity.H"

#include <numeric>

namespace sphereNumerics
{

Activity::Activity(const PackedMesh& mesh)
    : mesh_(mesh.ordered()), cells_(mesh), watched_(mesh_.nCells()), known_(mesh_.nCells(), true),
      exposed_(mesh_.nCells())
{
    std::iota(watched_.begin(), watched_.end(), 0);
    for (int cell = 0; cell < mesh_.nCells(); ++cell)
        exposed_[cell] = !mesh_.owned(cell);
}

Activity::Activity(const PackedMesh& mesh, std::vector<int> cells, std::vector<bool> exposed)
    : mesh_(mesh.ordered()), cells_(mesh), watched_(std::move(cells)), known_(mesh_.nCells(), true),
      exposed_(std::move(exposed))
{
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
    bool active = cells_.has(cell);
    for (int k = 0; k < mesh_.nSides(cell) && active; ++k)
        active = mesh_.neighbour(cell, k) < 0 || cells_.has(mesh_.neighbour(cell, k));
    return active;
}

void Activity::activate(int cell)
{
    if (!cells_.add(mesh_, cell)) return;
    const int first = cell - cell % packet;
    for (int other = first; other < std::min(first + packet, mesh_.nCells()); ++other)
        watch(other);
}

void Activity::wake(int cell)
{
    activate(cell);
    for (int k = 0; k < mesh_.nSides(cell); ++k)
    {
        if (mesh_.neighbour(cell, k) >= 0) activate(mesh_.neighbour(cell, k));
    }
}

void Activity::spread(const Calm& calm)
{
    std::vector<int> still;

    // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile
    for (std::size_t i = 0; i < watched_.size() && !cells_.everywhere(); ++i)
    {
        const int cell = watched_[i];
        if (!stirred(cell, calm))
        {
            if (!surrounded(cell)) still.push_back(cell);
            continue;
        }
        wake(cell);
    }

    // What changes an exposed cell changes an edge of the cells beside it.
    const auto nearExposed = [&](int cell)
    {
        bool near = exposed_[cell];
        for (int k = 0; k < mesh_.nSides(cell) && !near; ++k)
            near = mesh_.neighbour(cell, k) >= 0 && exposed_[mesh_.neighbour(cell, k)];
        return near;
    };
    watched_.clear();
    for (const int cell : still)
    {
        known_[cell] = cells_.has(cell) || nearExposed(cell);
        if (known_[cell]) watched_.push_back(cell);
    }
}

} // namespace sphereNumerics
