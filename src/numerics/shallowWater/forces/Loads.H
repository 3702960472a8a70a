// SPDX-License-Identifier: GPL-3.0-or-later
// What the air, the moon and the sun do to the water. The air's pressure p and the equilibrium tide e
// give the force -g h grad(head), with
//
//     head = p/(rho g) - e.
//
// That is the force of a bottom which is higher by the head. A step takes it so, and a sea that has
// yielded to a steady head therefore stays at rest, as a lake does. A wind W gives the stress
//
//     tau = (the air's density/rho) Cd |W| W.
#pragma once

#include "numerics/shallowWater/plumbing/Water.H"

#include <optional>

namespace sphereNumerics::shallowWater
{

//- In each cell of a basin, padded: the pressure above the ambient one, and the wind at 10 m
struct Air
{
    Array pressure;
    Array east;
    Array north;
};

struct Weather
{
    //- Adds its own pressure and wind. Collective.
    std::function<void(double t, const Basin& basin, Air& air)> add;

    bool presses = true;
    bool blows = true;
    bool steady = false;
    std::function<double(double t)> longestStep = [](double /*t*/) { return HUGE_VAL; };
};

//- Writes the height of the equilibrium tide in each cell of a basin, padded
using Tide = std::function<void(double t, const Basin& basin, Array& height)>;

class Loads
{
public:
    std::vector<Weather> weather;
    Tide tide;

    double waterDensity = 1025;
    double airDensity = 1.15;

    //- Cd; Garratt's if it is not given
    std::optional<double> drag;

    //- All grow smoothly from nothing, from the time `from` on
    double from = 0;
    double rampTime = 0;

    bool exist() const { return !weather.empty() || tide; }

    //- Whether they are the same at all times
    bool steady() const;

    bool blow() const;
    double longestStep(double t) const;

    //- Give a basin the head and the stress of a time. Collective.
    void apply(double t, Basin& basin);

private:
    Air air_;
    Array tideHeight_;

    //- The ramp's share when they were last applied
    double share_ = -1;

    bool ofTime() const;
    void applyAir(double t, Basin& basin);
};

} // namespace sphereNumerics::shallowWater
