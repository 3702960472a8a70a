// SPDX-License-Identifier: GPL-3.0-or-later
// The rotating shallow-water equations, for the depth h and the momentum m = h U over a bottom b:
//   dh/dt + div m = 0
//   dm/dt + div(m U) + g h grad(h + b) + 2 Omega x m = a force along the normal that keeps m tangent
#pragma once

#include "numerics/shallowWater/WaterStepper.H"

namespace sphereNumerics::shallowWater
{

class WaterSystem final : public System
{
public:
    //- Arrays are in the mesh's order, padded, and valid in the halo. The rim's normals are found here.
    WaterSystem(const PackedMesh& mesh, const StepperMaker& newStepper, const Planet& planet,
                Array bottom, std::vector<RimEdge> rim, Water water);

    const Water& water() const { return water_; }

    //- Over all ranks
    const Totals& totals() const { return totals_; }

    //- The volume that has left through the rim, less what has entered
    double outflow() const { return outflow_; }

    //- Relative; by least squares, so of order 2
    Array vorticity() const;

    //- The integral over the wet cells of (vorticity + f)^2/(2 h). Collective.
    double potentialEnstrophy() const;

    bool forced() const override { return false; }
    CourantLimits courantLimits() const override { return stepper_->courantLimits(); }
    Trial attempt(double from, double to) override;
    void accept() override;

private:
    Basin basin_;
    std::unique_ptr<WaterStepper> stepper_;
    Water water_;
    Water next_;
    Totals totals_;
    double outflow_ = 0;
    WaterReport attempted_;
    double end_ = 0;

    void takeStock(const Totals& own, double outflow);
};

} // namespace sphereNumerics::shallowWater
