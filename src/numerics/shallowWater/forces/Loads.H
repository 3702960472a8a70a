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

#include "numerics/expressions/Quantity.H"
#include "numerics/shallowWater/plumbing/Water.H"

namespace sphereNumerics::shallowWater
{

//- The loads on some consecutive packets of a basin's cells
struct LoadedCells
{
    static constexpr int most = 256;
    using Values = std::array<double, most>;

    int first;
    int count;

    //- Above the ambient pressure
    Values pressure;

    //- The wind at 10 m
    Values east;
    Values north;

    Values tide;
};

class Load
{
public:
    //- Whether it has a head, a wind, and the same values at all times
    bool presses = false;
    bool blows = false;
    bool steady = false;

    virtual ~Load() = default;

    virtual double longestStep(double /*t*/) const { return HUGE_VAL; }

    //- Before the calls of `add` for a step. Collective.
    virtual void moveTo(const Basin& basin, double from, double to) = 0;

    //- False only if it adds nothing to the cells from `first` on, LoadedCells::most of them
    virtual bool reaches(int /*first*/) const { return true; }

    virtual void add(const Basin& basin, LoadedCells& cells) const = 0;
};

//- Adds a quantity's excess over `ambient` to one of the cells' arrays
std::shared_ptr<Load> givenLoad(Quantity quantity, LoadedCells::Values LoadedCells::*array,
                                double ambient = 0);

class Loads
{
public:
    std::vector<std::shared_ptr<Load>> list;

    double waterDensity = 1025;
    double airDensity = 1.15;

    //- Cd; Garratt's if it is not given
    std::optional<double> drag;

    //- All grow smoothly from nothing, from the time `start` on
    double start = 0;
    double rampTime = 0;

    bool exist() const { return !list.empty(); }

    //- Whether they are the same at all times
    bool steady() const { return !exist() || (rampTime == 0 && !any(&Load::steady, false)); }

    bool blow() const { return any(&Load::blows); }
    double longestStep(double t) const;

    //- Give a basin the head and the stress of a step. Collective.
    void apply(double from, double to, Basin& basin);

private:
    //- The ramp's share when they were last applied, and whether they then reached each LoadedCells
    double share_ = -1;
    std::vector<bool> reached_;

    bool any(bool Load::*property, bool wanted = true) const;
    void writeHead(const LoadedCells& cells, Basin& basin) const;
    void writeStress(const LoadedCells& cells, Basin& basin) const;
};

} // namespace sphereNumerics::shallowWater
