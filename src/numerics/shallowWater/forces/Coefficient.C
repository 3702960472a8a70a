// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/forces/Coefficient.H"

namespace sphereNumerics::shallowWater
{

std::vector<const Coefficient*>& Coefficient::all()
{
    static std::vector<const Coefficient*> list;
    return list;
}

} // namespace sphereNumerics::shallowWater
