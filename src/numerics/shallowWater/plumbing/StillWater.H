// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/plumbing/WaterStepper.H"
#include "numerics/sweep/Activity.H"

namespace sphereNumerics::shallowWater
{

//- Whether neither side of an edge moves, and their surfaces are level or else below the higher
//  bottom. `placeOnRim` is -1 for an inner edge.
bool isCalm(const Basin& basin, const Water& water, const OrderedMesh::Edge& sides, int placeOnRim);

//- The cells with or beside water on which no force has acted so far
class UnforcedCells
{
    const Basin& basin_;
    std::vector<int> cells_;
    Array firstHead_;

public:
    UnforcedCells(const Basin& basin, const Water& water);

    //- Remove and return those on which one acts now
    std::vector<int> takeForced();
};

//- Wake the cells beside the parts of the rim that are driven
void wakeDrivenRim(const Basin& basin, Activity& activity);

//- The water that no wave has reached, and dry land. A step skips them, so what they add to its
//  report is kept here. It holds while the ground stays as it is, and only steps change the water.
class StillWater
{
    //- What one run's resting cells add
    struct Share
    {
        int nCells = -1;
        Totals totals;
        double rate = 0;
    };

    const Basin& basin_;
    Activity activity_;
    Array rates_;
    std::vector<Share> shares_;

    UnforcedCells unforced_;

public:
    StillWater(const Basin& basin, const Water& water);

    const PacketSet& active() const { return activity_.cells(); }

    //- Make the stepper's own step, to the bit. The step's result must hold what this last left in
    //  it, or the start before.
    WaterReport advance(WaterStepper& stepper, WaterStep step);
};

} // namespace sphereNumerics::shallowWater
