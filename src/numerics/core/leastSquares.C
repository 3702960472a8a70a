// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/leastSquares.H"

#include <Eigen/QR>

namespace sphereNumerics
{

Matrix leastSquaresWeights(const Matrix& A, const Matrix& E, double tolerance)
{
    if (A.nRows < A.nColumns) return {};

    // Read column by column, a Matrix is its own transpose.
    using Transposed = Eigen::Map<const Eigen::MatrixXd>;
    const Eigen::HouseholderQR<Eigen::MatrixXd> qr(
        Transposed(A.values.data(), A.nColumns, A.nRows).transpose());
    const Eigen::MatrixXd R = qr.matrixQR().topRows(A.nColumns);
    for (int j = 0; j < A.nColumns; ++j)
    {
        if (std::abs(R(j, j)) <= tolerance * R.col(j).head(j + 1).norm()) return {};
    }

    // W' = Q inverse(R') E'
    Eigen::MatrixXd W = Eigen::MatrixXd::Zero(A.nRows, E.nRows);
    for (int i = 0; i < E.nRows; ++i)
    {
        for (int j = 0; j < A.nColumns; ++j)
        {
            W(j, i) = (E(i, j) - R.col(j).head(j).dot(W.col(i).head(j))) / R(j, j);
        }
    }
    W.applyOnTheLeft(qr.householderQ());

    Matrix result(E.nRows, A.nRows);
    std::copy_n(W.data(), W.size(), result.values.begin());
    return result;
}

} // namespace sphereNumerics
