// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/limiters.H"
#include "numerics/scalar/Stepper.H"

#include <memory>

namespace sphereNumerics
{

std::unique_ptr<Stepper> grpStepper(const PackedMesh& mesh, Limiter limiter);

} // namespace sphereNumerics
