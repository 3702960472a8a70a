// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/Stepper.H"

#include <memory>

namespace sphereNumerics
{

std::unique_ptr<Stepper> godunovStepper(const PackedMesh& mesh);

} // namespace sphereNumerics
