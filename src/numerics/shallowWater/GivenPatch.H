// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/expressions/Quantity.H"
#include "numerics/shallowWater/plumbing/Water.H"

namespace sphereNumerics::shallowWater
{

//- A part of the rim that has an incoming wave, a held level, a flow outside or a river
struct GivenPatch
{
    GivenAtEdge::Kind kind;

    //- In the mesh's rim, the halo's too
    std::vector<int> places;

    //- At each place: the value, which for a river is that of the whole patch. An outer flow has its
    //  east and north velocity after that.
    std::vector<Quantity> quantities;

    //- What each place's value is multiplied by
    std::vector<double> shares{};

    //- Before a step that starts with this water: divide a river among its edges. Collective.
    void divide(const Water& water, const Basin& basin);

    //- Give a basin's edges their values for that step, or for a part of it. Collective.
    void apply(double from, double to, Basin& basin);
};

} // namespace sphereNumerics::shallowWater
