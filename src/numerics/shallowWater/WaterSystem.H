// SPDX-License-Identifier: GPL-3.0-or-later
// The rotating shallow-water equations, for the depth h and the momentum m = h U over a bottom b:
//   dh/dt + div m = 0
//   dm/dt + div(m U) + g h grad(h + b) + 2 Omega x m = a force along the normal that keeps m tangent
#pragma once

#include "numerics/shallowWater/WaterSweep.H"
#include "numerics/stepping/Method.H"
#include "numerics/stepping/StepControl.H"

namespace sphereNumerics::shallowWater
{

class WaterSystem final : public System
{
public:
    //- Arrays are in the surface's order, padded, and valid in the halo
    WaterSystem(const Region& region, const Method& method, const Planet& planet, Array bottom,
                Water water);
    ~WaterSystem() override;

    const Water& water() const { return water_; }

    //- Over all ranks
    const Totals& totals() const { return totals_; }

    //- Relative; by least squares, so of order 2
    Array vorticity() const;

    //- The integral over the wet cells of (vorticity + f)^2/(2 h). Collective.
    double potentialEnstrophy() const;

    bool forced() const override { return false; }
    Trial attempt(double from, double to) override;
    void accept() override;

private:
    struct Polynomials;

    Region region_;
    Method method_;
    Basin basin_;
    Water water_;
    Water next_;
    Totals totals_;
    Totals nextTotals_;
    double end_ = 0;
    Array scratch_;
    std::unique_ptr<Polynomials> polynomials_;

    void takeStock(const Totals& own);
    bool findTrouble();
    WaterReport integrate(double dt);
};

} // namespace sphereNumerics::shallowWater
