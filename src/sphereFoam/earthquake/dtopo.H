// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/earthquake/UpliftGrid.H"

#include <string>

namespace Foam::sphere
{

struct Dtopo
{
    sphereNumerics::shallowWater::UpliftGrid grid;
    std::vector<std::string> warnings;
};

//- A file of GeoClaw's type 1, 2 or 3
Dtopo readDtopo(const std::string& path);

} // namespace Foam::sphere
