// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/OrderedMesh.H"

namespace sphereNumerics
{

//- The Laplacian of the sphere: its integral over a cell is the sum of weight (other - own value).
//  The weights are positive, and the same from either cell. Nothing crosses the rim.
struct Conductances
{
    struct Link
    {
        int cell;
        double weight;
    };

    //- The links of each owned cell, in an order that geometry fixes
    std::vector<Link> links;
    std::vector<int> start;

    explicit Conductances(const OrderedMesh& mesh);
};

//- The weight between a cell and a value on its edge
double rimConductance(const OrderedMesh& mesh, int edge);

} // namespace sphereNumerics
