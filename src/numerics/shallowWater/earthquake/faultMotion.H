// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/OrderedMesh.H"
#include "numerics/shallowWater/earthquake/BottomMotion.H"
#include "numerics/shallowWater/earthquake/okada.H"

namespace sphereNumerics::shallowWater
{

struct FaultMotion
{
    BottomMotion motion;

    //- How often Okada's formula was used
    double nEvaluations = 0;
};

//- The means over cells of the faults' uplift, from the time `now` on.
//  A half-space says little of a sphere far away, so the uplift fades out between 3 and 5 times the
//  earthquake's size: the distance from its middle to its farthest corner, plus its depth.
FaultMotion faultMotion(const OrderedMesh& mesh, double radius, const std::vector<Fault>& faults,
                        double now);

} // namespace sphereNumerics::shallowWater
