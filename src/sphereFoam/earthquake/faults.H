// SPDX-License-Identifier: GPL-3.0-or-later
// Faults as users give them.
#pragma once

#include "numerics/shallowWater/earthquake/okada.H"

#include <map>
#include <string>
#include <vector>

namespace Foam::sphere
{

//- In degrees, metres and seconds
struct GivenFault
{
    //- By the keywords of a dictionary; `at` is longitude and latitude
    std::map<std::string, double> numbers;
    std::string reference;

    //- An Error if it is no fault
    sphereNumerics::shallowWater::Fault checked() const;
};

//- A table of subfaults, as a spreadsheet saves it. `reference` holds unless it has such a column.
std::vector<sphereNumerics::shallowWater::Fault> readSubfaults(const std::string& path,
                                                               const std::string& reference);

} // namespace Foam::sphere
