// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Ranks.H"
#include "numerics/mesh/Polygons.H"

namespace sphereNumerics
{

//- Part of the sphere between two meridians and two parallels, in radians; by default all of it
struct LonLatBox
{
    double west = 0;

    //- Eastward, up to a whole turn
    double width = 2 * pi;

    double south = -pi / 2;
    double north = pi / 2;

    //- The least that holds a circle
    static LonLatBox round(const Vec3& centre, double radius);

    //- The least box round all ranks' polygons. A longitude gap of under a degree may be ignored.
    static LonLatBox round(const Polygons& polygons, const Ranks& ranks);

    bool wholeTurn() const { return width >= 2 * pi - 1e-12; }
    double area() const { return width * (std::sin(north) - std::sin(south)); }

    //- How far east of the western side a longitude is; negative if outside and nearer to that side
    double eastOfWest(double lon) const
    {
        return std::remainder(lon - west - width / 2, 2 * pi) + width / 2;
    }

    //- Whether p is in the box, its sides included
    bool contains(const Vec3& p) const;

    //- The angle from p to the nearest point of the box
    double distanceTo(const Vec3& p) const;

    //- The longitudes that it shares with another; 0 if they only touch
    double sharedWidth(const LonLatBox& other) const;

    bool overlaps(const LonLatBox& other) const;

    //- By so many times its own size on each side
    LonLatBox widened(double times) const;
};

} // namespace sphereNumerics
