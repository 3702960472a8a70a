// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/Vec3.H"

namespace sphereNumerics::shallowWater
{

//- A rectangle that slips in an elastic half-space of Poisson's ratio 1/4. Angles are in radians.
struct Fault
{
    //- A place on the unit sphere, above the middle of a line along the strike, which lies `upDip`
    //  of the width from the lower edge.
    Vec3 place;
    double upDip = 1;

    double depthOfTop = 0;

    //- Clockwise from north; down to the right of that; and anticlockwise from it, within the plane
    double strike = 0;
    double dip = 0;
    double rake = 0;

    double length = 0;
    double width = 0;
    double slip = 0;

    //- When it starts to slip, and for how long it does
    double time = 0;
    double riseTime = 0;
};

//- By how much a fault lifts the surface of a sphere
class Uplift
{
    Fault fault_;
    double radius_;
    Vec3 along_;
    Vec3 left_;
    double sinDip_;
    double cosDip_;
    double strikeSlip_;
    double dipSlip_;

    //- Okada's x, p and q of a point
    Vec3 coordinates(const Vec3& point) const;

    double ofCorner(double xi, double eta, double q) const;

public:
    Uplift(const Fault& fault, double radius);

    double operator()(const Vec3& point) const;

    //- From a point to the fault's outline, in radii. The uplift is smooth over such a distance.
    double distance(const Vec3& point) const;
};

} // namespace sphereNumerics::shallowWater
