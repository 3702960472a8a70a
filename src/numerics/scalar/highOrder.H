// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/HighOrderOptions.H"
#include "numerics/scalar/Stepper.H"

namespace sphereNumerics
{

std::unique_ptr<Stepper> highOrderStepper(const PackedMesh& mesh, const HighOrderOptions& options);

} // namespace sphereNumerics
