// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/grids/Grid.H"

#include <array>

namespace sphereNumerics
{

//- Cartesian components on a grid
using GridVectors = std::array<std::vector<double>, 3>;

//- At a pole too, east and north are those of the column's meridian
GridVectors fromEastAndNorth(const Grid& grid, const std::vector<double>& east,
                             const std::vector<double>& north);

//- The non-divergent part of a wind on the unit sphere, n x grad psi: its projection onto spherical
//  harmonics, up to the degree that the grid resolves
class RotationalWind
{
    Grid grid_;
    std::vector<double> psi_;
    double removedShare_ = 0;

public:
    static constexpr int greatestDegree = 511;

    RotationalWind(const Grid& grid, const GridVectors& wind);

    double streamFunction(const Vec3& p) const
    {
        return grid_.interpolate(psi_, longitude(p), latitude(p));
    }

    //- The share of the wind's kinetic energy that was removed
    double removedShare() const { return removedShare_; }
};

} // namespace sphereNumerics
