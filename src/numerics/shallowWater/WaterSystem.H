// SPDX-License-Identifier: GPL-3.0-or-later
// The rotating shallow-water equations, for the depth h and the momentum m = h U over a bottom b:
//   dh/dt + div m = sources
//   dm/dt + div(m U) + g h grad(h + b) + 2 Omega x m = friction + sources + a force that keeps m tangent
// The sources, and the motion of the bottom, are followed for half a step before the rest and half after.
#pragma once

#include "numerics/shallowWater/BottomMotion.H"
#include "numerics/shallowWater/EnergyWatch.H"
#include "numerics/shallowWater/Maxima.H"
#include "numerics/shallowWater/Rest.H"
#include "numerics/shallowWater/WaterSources.H"

namespace sphereNumerics::shallowWater
{

//- What acts on the water besides gravity and rotation
struct Forcing
{
    //- See Basin
    Array roughness;

    BottomMotion motion;
    std::vector<Rate> sources;
};

class WaterSystem final : public System
{
public:
    //- Arrays are in the mesh's order, padded, and valid in the halo. The rim's normals are found here.
    WaterSystem(const PackedMesh& mesh, const StepperMaker& newStepper, const Planet& planet,
                Array bottom, std::vector<RimEdge> rim, Water water, Forcing forcing = {});

    //- Whether a scheme that can do so skips the water at rest
    bool skipsRest = true;

    EnergyWatch watch;

    //- Before any step: measure the wave energy from this level, as an earlier run did. Collective.
    void setRestLevel(double level);

    const Basin& basin() const { return basin_; }
    const Water& water() const { return water_; }

    //- Over all ranks
    const Totals& totals() const { return totals_; }

    //- The volume that has left through the rim, less what has entered; and that the sources have added
    double outflow() const { return outflow_; }
    double added() const { return added_; }

    //- Keep these up to date from now on, which is at t. They must outlive the steps.
    void track(Maxima& maxima, double t);

    //- Collective
    Flow flow() const;

    //- Before any step: `share` is 1 where the momentum was given as the mean depth times the mean
    //  velocity, and else 0. Collective.
    void addCovariance(const Array& share);

    //- The integral over the wet cells of (vorticity + f)^2/(2 h). Collective.
    double potentialEnstrophy() const;

    bool forced() const override { return sources_.has_value(); }
    CourantLimits courantLimits() const override { return stepper_->courantLimits(); }
    Trial attempt(double from, double to) override;
    void accept() override;

private:
    Basin basin_;
    std::unique_ptr<WaterStepper> stepper_;
    BottomMotion motion_;
    std::optional<WaterSources> sources_;
    std::optional<Rest> rest_;
    Maxima* maxima_ = nullptr;

    Water water_;
    Totals totals_;
    double outflow_ = 0;
    double added_ = 0;

    // Of the last attempt
    double from_ = 0;
    double to_ = 0;
    Water fed_;
    Water next_;
    Totals totalsFed_;
    WaterReport attempted_;

    //- Unless it is empty: the bottom before the attempt moved it
    Array unmoved_;

    void replaceBottom(Array bottom);
    WaterReport overAllRanks(const WaterReport& own) const;
    Totals measureAll(const Water& water) const;
};

} // namespace sphereNumerics::shallowWater
