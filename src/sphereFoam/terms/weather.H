// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/forces/Loads.H"
#include "sphereFoam/geometry/Domain.H"

namespace Foam::sphere
{

//- Add the entries airPressure, wind and storm of planetProperties to the loads. The ambient pressure is
//  the one in `state` if that has one, and is left there. Collective.
void readWeather(const dictionary& properties, const Domain& domain, dictionary& state,
                 sphereNumerics::shallowWater::Loads& loads);

} // namespace Foam::sphere
