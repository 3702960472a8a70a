// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/ReadAhead.H"

#include <algorithm>
#include <numeric>

namespace sphereNetCDF
{

std::vector<double> ReadAhead::stored(Indices start, Indices count)
{
    if (axis_ < 0) return file_.stored(variable_, start, count);
    const auto product = [](auto first, auto end)
    { return std::accumulate(first, end, std::size_t(1), std::multiplies<>()); };
    const std::size_t nOuter = product(count.begin(), count.begin() + axis_);
    const std::size_t nInner = product(count.begin() + axis_, count.end());

    constexpr std::size_t mostValues = 1U << 24U;
    const std::size_t chunk = file_.chunks(variable_)[axis_];
    const std::size_t nAtOnce = std::min(chunk, mostValues / (nOuter * nInner));
    if (nAtOnce < 2) return file_.stored(variable_, start, count);

    const std::size_t record = start[axis_];
    start[axis_] -= record % chunk % nAtOnce;
    count[axis_] = std::min({nAtOnce, chunk - start[axis_] % chunk,
                             file_.length(file_.dimensions(variable_)[axis_]) - start[axis_]});
    for (auto block = blocks_.begin(); block != blocks_.end();)
    {
        const auto& [itsStart, itsCount] = block->first;
        const bool spans = record >= itsStart[axis_] && record < itsStart[axis_] + itsCount[axis_];
        block = spans ? std::next(block) : blocks_.erase(block);
    }
    std::vector<double>& block = blocks_[{start, count}];
    if (block.empty()) block = file_.stored(variable_, start, count);

    std::vector<double> values(nOuter * nInner);
    for (std::size_t i = 0; i < nOuter; ++i)
        std::copy_n(&block[(i * count[axis_] + record - start[axis_]) * nInner], nInner,
                    &values[i * nInner]);
    return values;
}

} // namespace sphereNetCDF
