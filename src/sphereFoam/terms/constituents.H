// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/forces/tides.H"
#include "sphereFoam/messages/messages.H"

namespace Foam::sphere
{

//- From the entry constituents
std::vector<nm::shallowWater::Constituent> readConstituents(const dictionary& dict);

//- The run's t = 0, as Constituent::phasor takes it
std::optional<double> tidalEpoch(const Time& runTime);

} // namespace Foam::sphere
