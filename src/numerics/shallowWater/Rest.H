// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/WaterStepper.H"

namespace sphereNumerics::shallowWater
{

//- The water that no wave has reached, and dry land. A step skips them, so what they add to its report is
//  kept here. It holds while the bottom stays as it is, and only steps change the water.
class Rest
{
    //- Of one run's resting cells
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

    bool calm(const Water& water, const OrderedMesh::Edge& sides, int placeOnRim) const;

public:
    explicit Rest(const Basin& basin);

    //- Null if every cell is active
    const Activity* activity() const { return activity_.everywhere() ? nullptr : &activity_; }

    //- As the stepper's own. The step's result must be what this last left in it, or the start before.
    WaterReport advance(WaterStepper& stepper, WaterStep step);
};

} // namespace sphereNumerics::shallowWater
