// SPDX-License-Identifier: GPL-3.0-or-later
// The equilibrium tide: the height that the sea would have if it followed the moon and the sun at
// once. Each constituent adds
//
//     f K cos^2(lat) cos(V + u + 2 lon)  if it comes twice a day, or
//     f K sin(2 lat) cos(V + u + lon)    if once.
//
// K allows for the tide of the solid Earth. V is the argument at Greenwich, and f and u are the
// nodal factor and angle, which follow the 18.6 years of the moon's orbit.
#pragma once

#include "numerics/shallowWater/forces/Loads.H"

#include <complex>

namespace sphereNumerics::shallowWater
{

struct Constituent
{
    const char* name;

    //- K, in metres
    double amplitude;

    //- V is the sum of these times the sun's mean hour angle from midnight, the mean longitudes of
    //  the moon, the sun and the lunar perigee, and a right angle. The first is also its species.
    std::array<int, 5> multiples;

    //- f is the sum of these times cos(k N), and u in degrees of those times sin(k N), from k = 0,
    //  where N is the longitude of the moon's node
    std::array<double, 4> factor;
    std::array<double, 4> angle;

    static const std::vector<Constituent>& all();

    //- In radians a second
    double speed() const;

    //- f exp(i (V + u)) at a time. `epoch` is t = 0, in seconds after the start of the year 2000 in
    //  UTC. Without one, V is 0 at t = 0, f is 1 and u is 0.
    std::complex<double> phasor(double t, const std::optional<double>& epoch) const;
};

std::shared_ptr<Load> equilibriumTide(std::vector<Constituent> constituents,
                                      std::optional<double> epoch);

} // namespace sphereNumerics::shallowWater
