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

    //- Give a basin's edges their values for a step that starts with this water. Collective.
    void apply(double from, double to, const Water& water, Basin& basin);
};

} // namespace sphereNumerics::shallowWater
