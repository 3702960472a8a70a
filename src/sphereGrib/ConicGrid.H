// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/Vec3.H"
#include "sphereGrib/GribFile.H"

namespace sphereGrib
{

//- The points of a Lambert or a polar stereographic grid. ecCodes misplaces those of a southern cone, and
//  those that are scanned southward or westward.
class ConicGrid
{
    double eccentricity_ = 0;

    //- 1 if the cone's tip is the north pole, and else -1
    double side_;

    //- A point lies `scale_ * spread(lat)^cone_` from the tip, at `cone_` times its longitude from `meridian_`
    double cone_ = 1;
    double scale_;
    double meridian_;

    std::array<double, 2> first_{};
    std::array<double, 2> steps_{};

    double flattening(double lat) const;
    double spread(double lat) const;

public:
    explicit ConicGrid(const GribField& field);

    sphereNumerics::Vec3 point(int column, int row) const;
};

} // namespace sphereGrib
