// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/OrderedMesh.H"

namespace sphereNumerics
{

//- Finds the cells round a cell, a layer at a time. The first is all that touch its vertices. Each
//  further one touches the last's sides, which leaves out far corners of little weight.
class Stencils
{
    const OrderedMesh& mesh_;

    //- For each corner, its fan: the cells round its vertex that are joined by sides. A vertex of
    //  the rim may have two.
    std::vector<int> fans_;

    //- The cells of fan f are those from start_[f] up to start_[f + 1]
    std::vector<int> start_;
    std::vector<int> cells_;

    std::vector<int> visited_;
    int visit_ = 0;

public:
    explicit Stencils(const OrderedMesh& mesh);

    //- At least nLayers, and one more if that gives fewer than `wanted` cells. The cell itself is
    //  among them. Their order comes from their geometry, not their numbers.
    std::vector<int> round(int cell, int nLayers, int wanted);

    //- For each cell, the whole layers that lie between it and the rim, up to `most`
    std::vector<int> layersToRim(int most) const;
};

//- The owned cells, and those within so many sides of one
std::vector<bool> nearOwned(const OrderedMesh& mesh, int nSides);

} // namespace sphereNumerics
