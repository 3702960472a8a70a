// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/OrderedMesh.H"

namespace sphereNumerics
{

//- The water's surface as another mesh should see it, whose ground is not the same
struct WaterLevels
{
    //- Under high ground, the nearest water's level goes on
    std::vector<double> levels;

    //- 0 on dry ground that is lower than the nearest water, which must stay dry; else 1
    std::vector<double> reached;

    WaterLevels(const OrderedMesh& mesh, const std::vector<double>& depth,
                const std::vector<double>& bottom, double dryDepth);
};

} // namespace sphereNumerics
