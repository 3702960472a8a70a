// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/Vec3.H"
#include "sphereFoam/messages/messages.H"

#include <vector>

namespace Foam::sphere
{

struct GaugePlace
{
    word name;
    nm::Vec3 point;
};

//- From the entry `places`: a dictionary, or the name of a file that has a row for each
std::vector<GaugePlace> readGaugePlaces(const Time& runTime, const dictionary& gauges);

} // namespace Foam::sphere
