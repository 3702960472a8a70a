// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/plumbing/Stepper.H"
#include "numerics/sweep/Activity.H"

namespace sphereNumerics
{

//- Skips the cells that a tracer has not reached. It is 0 there, and a linear flux carries nothing.
class EmptyCells
{
    const PackedMesh& mesh_;
    Activity activity_;

public:
    explicit EmptyCells(const PackedMesh& mesh) : mesh_(mesh), activity_(mesh) {}

    const PacketSet& active() const { return activity_.cells(); }

    //- The stepper's own step, to the bit. Anything may have changed u since the last call.
    StepReport advance(Stepper& stepper, EdgeFlux& flux, Step step);
};

} // namespace sphereNumerics
