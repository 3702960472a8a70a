// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/vectorTargets.H"
#include "numerics/core/Error.H"
#include "numerics/core/highwayTargets.H"

#include <hwy/highway.h>

namespace sphereNumerics
{
namespace
{

std::string nameOf(int64_t target)
{
    if (target == HWY_AVX3) return "AVX512";
    if (target == HWY_SCALAR) return "scalar";
    return hwy::TargetName(target);
}

const auto& available()
{
    static const auto targets = hwy::SupportedAndGeneratedTargets();
    return targets;
}

std::size_t selected = 0;

} // namespace

std::vector<std::string> vectorTargets()
{
    std::vector<std::string> names;
    for (const int64_t target : available())
        names.push_back(nameOf(target));
    return names;
}

void selectVectorTarget(const std::string& name)
{
    std::string choices;
    int64_t wider = 0;
    for (std::size_t i = 0; i < available().size(); ++i)
    {
        if (name.empty() || name == nameOf(available()[i]))
        {
            selected = i;
            hwy::DisableTargets(wider);
            return;
        }
        wider |= available()[i];
        choices += " " + nameOf(available()[i]);
    }
    throw Error(text("No instruction set '", name, "' here. Valid choices:", choices));
}

std::string selectedVectorTarget()
{
    return nameOf(available()[selected]);
}

} // namespace sphereNumerics
