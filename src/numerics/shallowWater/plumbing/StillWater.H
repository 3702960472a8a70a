// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/plumbing/WaterStepper.H"
#include "numerics/sweep/Activity.H"

namespace sphereNumerics::shallowWater
{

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

    //- The cells with or beside water that no force has yet acted on, and the head at first
    std::vector<int> unforced_;
    Array firstHead_;

    void wakeForcedCells();
    bool calm(const Water& water, const OrderedMesh::Edge& sides, int placeOnRim) const;

public:
    StillWater(const Basin& basin, const Water& water);

    const PacketSet& active() const { return activity_.cells(); }

    //- Make the stepper's own step, to the bit. The step's result must hold what this last left in
    //  it, or the start before.
    WaterReport advance(WaterStepper& stepper, WaterStep step);
};

} // namespace sphereNumerics::shallowWater
