// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/HighOrderOptions.H"
#include "numerics/shallowWater/WaterStepper.H"

namespace sphereNumerics::shallowWater
{

std::unique_ptr<WaterStepper> highOrderStepper(const Basin& basin, const HighOrderOptions& options);

} // namespace sphereNumerics::shallowWater
