// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereNetCDF/cf/InputFile.H"

namespace sphereNetCDF
{

enum class Role
{
    longitude,
    latitude,
    time,
    other
};

//- What a variable is, by the CF conventions; by its name only if it says nothing else of itself
Role roleOf(const InputFile& file, int variable);

//- The factor from a longitude's or a latitude's units to radians east or north
double radiansPerUnit(const InputFile& file, int variable);

//- A dimension, and the variables that give its coordinates
struct Axis
{
    int dimension;
    std::string name;
    std::size_t length;
    Role role = Role::other;

    //- The variable that gives the axis its role, and its values; -1 and none for another axis
    int variable = -1;
    std::vector<double> coordinates;

    //- What `select` goes by: the values of the variable that has the dimension's name, or else of
    //  that above, or else the indices
    std::vector<double> labels;

    Axis(const InputFile& file, int dimensionOfFile);
};

} // namespace sphereNetCDF
