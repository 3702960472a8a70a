// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/limiters.H"
#include "numerics/shallowWater/WaterStepper.H"

namespace sphereNumerics::shallowWater
{

std::unique_ptr<WaterStepper> godunovStepper(const Basin& basin);

std::unique_ptr<WaterStepper> grpStepper(const Basin& basin, Limiter limiter);

} // namespace sphereNumerics::shallowWater
