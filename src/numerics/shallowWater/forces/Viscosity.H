// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/expressions/Quantity.H"
#include "numerics/mesh/conductances.H"
#include "numerics/shallowWater/plumbing/Water.H"

namespace sphereNumerics::shallowWater
{

class Viscosity
{
    Quantity viscosity_;
    Conductances conductances_;

    //- Each cell's mean place on the unit sphere, and its sum of conductances over its area
    std::vector<Vec3> places_;
    Array sums_;

    // For the water at hand: U, 1/(h nu), and the motion that has no shear
    std::vector<Vec3> velocities_;
    Array fluidity_;
    Vectors spins_;
    Array dilations_;

    template<class Visit>
    void forEachLink(int cell, const Visit& visit) const;
    void fitMotion(int cell);

public:
    Viscosity(const OrderedMesh& mesh, Quantity viscosity);

    const Quantity& quantity() const { return viscosity_; }

    //- Give a basin the force on this water at a time. Returns its share of the Courant number
    //  over the step, for this rank's own cells. Collective.
    double apply(double t, const Water& water, Basin& basin);
};

} // namespace sphereNumerics::shallowWater
