// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/leastSquares.H"
#include "numerics/mesh/OrderedMesh.H"

namespace sphereNumerics
{

//- Of a polynomial in two variables
constexpr int nCoefficients(int degree)
{
    return (degree + 1) * (degree + 2) / 2;
}

//- Fits polynomials that have a cell's own average exactly, and its stencil's averages by
//  weighted least squares, in the stereographic plane at its centroid
class PolynomialFit
{
    const OrderedMesh& mesh_;
    int degree_;
    int nGaussPoints_;

public:
    PolynomialFit(const OrderedMesh& mesh, int degree, int nGaussPoints)
        : mesh_(mesh), degree_(degree), nGaussPoints_(nGaussPoints)
    {
    }

    //- From the stencil's averages (columns) to the values at the Gauss points of each side in
    //  turn (rows). The degree is lowered where the stencil cannot support it.
    Matrix weights(int cell, const std::vector<int>& stencil) const;
};

} // namespace sphereNumerics
