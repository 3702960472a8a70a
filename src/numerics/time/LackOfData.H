// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Error.H"

namespace sphereNumerics
{

//- All ranks have come to a time for which the input has nothing. The solution so far is sound.
struct LackOfData : Error
{
    explicit LackOfData(const std::string& message) : Error(message) {}
};

} // namespace sphereNumerics
