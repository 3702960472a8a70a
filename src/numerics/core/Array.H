// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <boost/align/aligned_allocator.hpp>

#include <vector>

namespace sphereNumerics
{

//- Kernels take cells and edges in packets of this many: the widest vector of doubles
constexpr int packet = 8;

//- Room for n items and at least one spare, in whole packets
constexpr int padded(int n)
{
    return (n / packet + 1) * packet;
}

//- Added to each of a packet's indices if they are consecutive, so that one load serves
constexpr unsigned consecutive = 1U << 31U;

template<class Item>
using ArrayOf = std::vector<Item, boost::alignment::aligned_allocator<Item, 64>>;

using Array = ArrayOf<double>;

} // namespace sphereNumerics
