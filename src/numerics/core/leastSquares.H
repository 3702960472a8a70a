// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

namespace sphereNumerics
{

//- Dense, stored row by row
struct Matrix
{
    int nRows = 0;
    int nColumns = 0;
    std::vector<double> values;

    Matrix() = default;

    Matrix(int rows, int columns)
        : nRows(rows), nColumns(columns), values(static_cast<std::size_t>(rows) * columns, 0)
    {
    }

    double& operator()(int i, int j) { return values[static_cast<std::size_t>(i) * nColumns + j]; }

    double operator()(int i, int j) const
    {
        return values[static_cast<std::size_t>(i) * nColumns + j];
    }
};

//- The matrix W for which W b = E c, where c minimises |A c - b|.
//  It has no rows if A is too close to losing rank, as measured against `tolerance`.
Matrix leastSquaresWeights(const Matrix& A, const Matrix& E, double tolerance);

} // namespace sphereNumerics
