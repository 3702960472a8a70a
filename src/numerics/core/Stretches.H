// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <vector>

namespace sphereNumerics
{

//- Some cells, as stretches of consecutive ones
class Stretches
{
    //- Each one's first and end, in order
    std::vector<std::pair<int, int>> bounds_;

public:
    //- All of so many
    explicit Stretches(int nCells = 0) : bounds_{{0, nCells}} {}

    explicit Stretches(std::vector<int> cells)
    {
        std::sort(cells.begin(), cells.end());
        for (const int cell : cells)
        {
            if (bounds_.empty() || bounds_.back().second < cell) bounds_.emplace_back(cell, cell);
            ++bounds_.back().second;
        }
    }

    auto begin() const { return bounds_.begin(); }
    auto end() const { return bounds_.end(); }

    bool has(int cell) const
    {
        const auto found = std::partition_point(
            begin(), end(), [=](const auto& one) { return one.second <= cell; });
        return found != end() && found->first <= cell;
    }

    //- Call visit(cell) for each
    template<class Visit>
    void forEach(const Visit& visit) const
    {
        for (const auto& [first, beyond] : bounds_)
        {
            for (int cell = first; cell < beyond; ++cell)
                visit(cell);
        }
    }
};

} // namespace sphereNumerics
