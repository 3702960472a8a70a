// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Interval.H"
#include "numerics/expressions/Program.H"
#include "numerics/mesh/Vec3.H"

namespace sphereNumerics
{

//- A potential that depends on position only through s = axis . x moves u round the circles of
//  constant s. On each, u_t + g(u)_angle = 0 with g = -dh/ds, the angle running anticlockwise.
//  Hold a QuietFloatingPoint to use it.
class Circles
{
public:
    //- Values at some angles of a circle, or at some states
    struct Samples
    {
        std::vector<double> values;
        std::size_t n = 0;

        double value(std::size_t i) const { return values[i]; }
        double speed(std::size_t i) const { return values[n + i]; }
    };

    struct Sample
    {
        double value;
        double speed;
    };

    //- An Error unless h is steady and symmetric about the axis
    Circles(const Expression& h, const Expression& initial, const Vec3& axis, double radius);

    double height(const Vec3& p) const;
    double angle(const Vec3& p) const;

    //- The initial value, and g' of it
    Samples initial(double s, const Interval& angles, int n) const;
    Samples initial(const std::vector<double>& s, const std::vector<double>& angles) const;
    Sample initial(double s, double angle) const;

    //- g and g'
    Samples flux(double s, const Interval& states, int n) const;
    Sample flux(double s, double u) const;

    //- The ranges of the initial values, and of their speeds, as a fine sampling finds them
    Interval range;
    Interval speeds;

private:
    Frame frame_;
    Program initial_;
    Program flux_;

    void checkSymmetry(const Expression& h) const;
};

//- s for the middle of band i of n
inline double circleOfBand(int i, int n)
{
    return std::cos((i + 0.5) * pi / n);
}

} // namespace sphereNumerics
