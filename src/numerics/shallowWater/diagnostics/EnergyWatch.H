// SPDX-License-Identifier: GPL-3.0-or-later
// Water that nothing drives can only lose energy. The watch adds up what the steps gain beyond what
// can have come through the rim, so that a scheme which makes waves of its own is found out.
#pragma once

#include "numerics/shallowWater/plumbing/Water.H"

#include <optional>

namespace sphereNumerics::shallowWater
{

struct EnergyWatch
{
    //- The unexplained rise of the wave energy since it was last at its least
    double gain = 0;

    //- The greatest so far. A lake at another level adds to the wave energy, but not to this.
    double kineticEnergy = 0;

    //- Count a step, without its sources and the bottom's motion. Arguments are over all ranks.
    void count(const Totals& before, const Totals& after, const BoundaryFlow& rim);

    //- Whether the gain is over half of the energy that the waves would have without it
    bool alarmed(const Totals& totals, double gravity) const;
};

//- The mean level of the water outside the open rim, if there is any. Collective.
std::optional<double> levelOutside(const Basin& basin);

//- The level outside, or else that at which the basin would hold this water. Collective.
double findRestLevel(const Basin& basin, const Water& water);

//- The centroid of the cell with the most kinetic energy for its area. Collective.
Vec3 mostEnergeticPlace(const Basin& basin, const Water& water);

} // namespace sphereNumerics::shallowWater
