// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/expressions/Program.H"

namespace sphereNumerics
{

//- Rows with a value for each cell of a block
class BlockRows
{
    Array values_;

public:
    explicit BlockRows(std::size_t nRows) : values_(nRows * Program::block, 0) {}

    double* operator[](std::size_t row) { return &values_[row * Program::block]; }
    const double* operator[](std::size_t row) const { return &values_[row * Program::block]; }

    void copyCell(int from, int to)
    {
        for (std::size_t row = 0; row < values_.size(); row += Program::block)
            values_[row + to] = values_[row + from];
    }
};

} // namespace sphereNumerics
