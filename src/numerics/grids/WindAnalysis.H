// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/grids/Surface.H"
#include "numerics/mesh/LonLatBox.H"

namespace sphereNumerics
{

//- The non-divergent part of a wind, on the unit sphere
struct AnalysedWind
{
    Surface streamFunction;

    //- The share of the wind's kinetic energy that was removed
    double removedShare;
};

//- Finds the non-divergent wind, n x grad psi, that is nearest to another: on the globe, or in a box
class WindAnalysis
{
    struct Equations;
    std::shared_ptr<const Equations> equations_;

public:
    //- For any number of winds on these grids, which may differ. It is over the east component's
    //  grid, widened to take in `wanted`.
    WindAnalysis(const RegionalGrid& east, const RegionalGrid& north, const LonLatBox& wanted);

    bool suits(const RegionalGrid& east, const RegionalGrid& north) const;

    AnalysedWind operator()(const std::vector<double>& east,
                            const std::vector<double>& north) const;
};

} // namespace sphereNumerics
