// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/Stepper.H"

namespace sphereNumerics
{

//- The part of the mesh that a tracer has reached. Elsewhere it is 0, and a linear flux carries nothing.
class Extent
{
    const PackedMesh& mesh_;
    Activity activity_;

public:
    explicit Extent(const PackedMesh& mesh) : mesh_(mesh), activity_(mesh) {}

    //- As the stepper's own, to the bit. Anything may have changed u since the last call.
    StepReport advance(Stepper& stepper, EdgeFlux& flux, Step step);
};

} // namespace sphereNumerics
