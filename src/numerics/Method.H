// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/Stepper.H"
#include "numerics/shallowWater/WaterStepper.H"

#include <functional>
#include <memory>
#include <utility>

namespace sphereNumerics
{

//- What a scheme, with its options, gives the solvers: a stepper for each set of equations.
//  One that does not serve a set throws an Error that says so.
struct Method
{
    using ScalarMaker = std::function<std::unique_ptr<Stepper>(const PackedMesh&)>;
    using WaterMaker = shallowWater::StepperMaker;

    //- Of cells, counted across vertices, that its steppers need beyond a rank's own
    int haloLayers;

    ScalarMaker scalarStepper;
    WaterMaker waterStepper;

    Method(int layers, ScalarMaker scalar, WaterMaker water)
        : haloLayers(layers), scalarStepper(std::move(scalar)), waterStepper(std::move(water))
    {
    }
};

} // namespace sphereNumerics
