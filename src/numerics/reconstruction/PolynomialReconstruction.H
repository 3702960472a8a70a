// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/FittedWeights.H"
#include "numerics/reconstruction/LineWeights.H"

namespace sphereNumerics
{

//- Unlimited reconstruction, from cell averages to the states at edges: along grid lines where
//  those are smooth, and by least squares elsewhere. The states beyond a rim are left alone.
class PolynomialReconstruction
{
public:
    //- Cells this many sides from an owned one are served: limiting an owned cell involves its
    //  neighbours' edges, and so their neighbours
    static constexpr int reach = 2;

    static int haloLayers(int degree) { return (degree + 1) / 2 + 1 + reach; }

    const PackedMesh& mesh;
    const LineWeights lines;
    const FittedWeights fitted;

    //- The degree is 2, 4 or 6. The cells along a rim have `rimDegree`, which is 1 or 2.
    PolynomialReconstruction(const PackedMesh& packed, int degree, Bent bent = neverBent,
                             int rimDegree = 2);

    //- Find the edges' states from a whole array, as a sweep's stage `reconstruct`
    void evaluate(const Run& cells, const double* field, EdgeStates& states) const;

    //- Four fields share one pass over the matrices
    void evaluate(const Run& cells, const std::array<const double*, 4>& fields,
                  std::array<EdgeStates, 4>& states) const;
};

} // namespace sphereNumerics
