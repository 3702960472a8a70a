// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/Method.H"
#include "numerics/shallowWater/plumbing/WaterStepper.H"

namespace sphereNumerics::shallowWater
{

//- Godunov or GRP
std::unique_ptr<WaterStepper> linearStepper(const Basin& basin, const Method& method);
std::unique_ptr<WaterStepper> highOrderStepper(const Basin& basin, const Method& method);

inline std::unique_ptr<WaterStepper> makeStepper(const Basin& basin, const Method& method)
{
    return method.kind == Method::highOrder ? highOrderStepper(basin, method)
                                            : linearStepper(basin, method);
}

} // namespace sphereNumerics::shallowWater
