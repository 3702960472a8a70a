// SPDX-License-Identifier: GPL-3.0-or-later
// The boundaries of shallow water, which give the outer state of each edge of the rim. A wall has
// the mirror image of the inner state. An open edge has the water outside, which is still unless it is
// given: the Riemann solver takes from it only the waves that come in, and lets the others leave.
#pragma once

#include "numerics/reconstruction/EdgeStates.H"
#include "numerics/shallowWater/plumbing/WaterSweep.H"
#include "numerics/sweep/traversal.H"

namespace sphereNumerics::shallowWater
{

//- Find the lengths and the normals of a basin's boundary edges
void measureBoundary(Basin& basin);

//- Before a basin's bottom moves: let the dry land outside move with the cells inside. If it sinks
//  below the level of rest, a sea outside covers it.
void moveOutside(Basin& basin, const Array& newBottom, bool seaOutside);

//- For constant or linear states
class WaterBoundary : public Boundary
{
    long double outflow_ = 0;
    double energyInflow_ = 0;

protected:
    const WaterSweep& sweep_;

public:
    explicit WaterBoundary(const WaterSweep& sweep) : sweep_(sweep) {}

    void putOuterState(const OnRim& at) override;
    void constrainFlux(const OnRim& at) final;
    void countOutflow(const OnRim& at) final;

    //- After a sweep that makes a step: what crossed the rim of this rank's own cells
    BoundaryFlow flow() const
    {
        return {static_cast<double>(sweep_.dt * outflow_), sweep_.dt * energyInflow_};
    }
};

//- For polynomials of the surface and the momentum, besides the linear states
class PolynomialBoundary final : public WaterBoundary
{
    std::array<EdgeStates, 4>& states_;

public:
    PolynomialBoundary(const WaterSweep& sweep, std::array<EdgeStates, 4>& states)
        : WaterBoundary(sweep), states_(states)
    {
    }

    void putOuterState(const OnRim& at) override;
};

} // namespace sphereNumerics::shallowWater
