// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Array.H"

#include <deque>

namespace sphereNumerics
{

//- The part of an array of cells or edges that a sweep has in hand. It is a ring buffer, small
//  enough to stay in cache.
struct Window
{
    //- A power of two
    int size = 0;

    int slot(int item) const { return item & (size - 1); }

    //- The distance between arrays in one block; not a power of two, lest they share cache sets
    std::ptrdiff_t stride() const { return size + 17 * packet; }
};

//- Owns arrays for windows, each of which starts in another cache set
class WindowStore
{
    std::deque<Array> arrays_;

public:
    double* take(std::ptrdiff_t size)
    {
        const std::size_t offset = arrays_.size() * 17 * packet % 512;
        return arrays_.emplace_back(offset + size).data() + offset;
    }
};

} // namespace sphereNumerics
