// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/expressions/Quantity.H"
#include "numerics/localSteps/ClassCells.H"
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
    Array rates_;
    const double* nu_ = nullptr;

    template<class Visit>
    void forEachLink(int cell, const Visit& visit) const;
    void takeWater(int cell, const Water& water, double dryDepth);
    void fitMotion(int cell);
    void shareMotion(const Basin& basin);
    void findForce(int cell, Basin& basin) const;

public:
    Viscosity(const OrderedMesh& mesh, Quantity viscosity);

    const Quantity& quantity() const { return viscosity_; }

    //- The force's share of a cell's Courant number over the step, after `apply`; 0 in the halo
    double rate(int cell) const { return rates_[cell]; }
    double greatestRate() const { return *std::max_element(rates_.begin(), rates_.end()); }

    //- Give a basin the force on this water at a time. Collective.
    void apply(double t, const Water& water, Basin& basin);

    //- Give it anew to the members of a class, with the viscosity of the last call. Collective.
    void apply(const ClassCells& part, const Water& water, Basin& basin);
};

} // namespace sphereNumerics::shallowWater
