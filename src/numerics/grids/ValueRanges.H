// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Interval.H"
#include "numerics/grids/remapping.H"

#include <map>

namespace sphereNumerics
{

//- The range of a grid's values within any box, where they are bilinear between its points.
//  It reads the tiles that it needs, and keeps the last ones.
class ValueRanges
{
public:
    struct Found
    {
        Interval range;

        //- Whether all of the box has values
        bool whole = true;
    };

    explicit ValueRanges(TiledValues values) : values_(std::move(values)) {}

    //- The search ends once the range reaches into `enough`
    Found in(const LonLatBox& box, const Interval& enough);

private:
    TiledValues values_;

    //- By their first column and row
    std::map<std::pair<int, int>, std::vector<double>> tiles_;
    std::size_t nHeld_ = 0;

    Tile last_{};
    const double* lastValues_ = nullptr;

    double at(int column, int row);
};

} // namespace sphereNumerics
