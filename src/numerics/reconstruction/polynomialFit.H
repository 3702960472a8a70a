// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/leastSquares.H"
#include "numerics/mesh/OrderedMesh.H"

#include <unordered_map>

namespace sphereNumerics
{

//- The number of coefficients of a polynomial in two variables
constexpr int nCoefficients(int degree)
{
    return (degree + 1) * (degree + 2) / 2;
}

//- Finds weights for the states on a cell's sides that are exact for polynomials, in the
//  stereographic plane at its centroid
class PolynomialFit
{
    const OrderedMesh& mesh_;

    //- The quadrature rules of recent cells, as seen from one meridian; their weights add up to 1
    std::unordered_map<int, std::vector<WeightedPoint>> rules_;
    double meridian_ = 0;

    const std::vector<WeightedPoint>& ruleOf(int cell, double meridian);

public:
    explicit PolynomialFit(const OrderedMesh& mesh) : mesh_(mesh) {}

    //- The map from the stencil's averages (columns) to the sides' means, both less the cell's own,
    //  then slopes and bends (rows; see EdgeStates). The degree falls to what the stencil supports.
    Matrix weights(int cell, const std::vector<int>& stencil, int degree);
};

} // namespace sphereNumerics
