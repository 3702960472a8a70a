// SPDX-License-Identifier: GPL-3.0-or-later
// Faults as users give them.
#pragma once

#include "numerics/shallowWater/earthquake/okada.H"

#include <map>
#include <string>
#include <string_view>

namespace Foam::sphere
{

//- Letters alone, in lower case
std::string letters(std::string_view given);

//- How far up the dip a fault's given place and its given depth are, in widths
using ReferencePoint = std::pair<double, double>;

//- An Error if there is none of that name
ReferencePoint referenceOf(const std::string& name);

//- In degrees and SI units
struct GivenFault
{
    //- By the keywords of a dictionary, but with longitude and latitude for `at`
    std::map<std::string, double> numbers;

    std::string reference;
    std::string name;

    //- 0 if it is not given
    double number(const std::string& keyword) const;

    //- An Error if it is no fault, or if it rises above the ground and may not be cut there
    sphereNumerics::shallowWater::Fault checked(bool cutAtGround = false) const;
};

} // namespace Foam::sphere
