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

    //- 1 where there is water; and on dry ground that is lower than the nearest water. Else 0.
    std::vector<double> wet;
    std::vector<double> low;

    WaterLevels(const OrderedMesh& mesh, const std::vector<double>& depth,
                const std::vector<double>& bottom, double dryDepth);
};

//- On the new mesh, from those three as they were mapped. Low land stays dry, and so does all that would drain
//  into it but had no water. Returns the surface, which is nowhere below the bottom.
std::vector<double> surfaceOver(const OrderedMesh& mesh, const std::vector<double>& bottom,
                                std::vector<double> levels, const std::vector<double>& wet,
                                const std::vector<double>& low);

} // namespace sphereNumerics
