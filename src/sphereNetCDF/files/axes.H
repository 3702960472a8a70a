// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereNetCDF/files/InputFile.H"

namespace sphereNetCDF
{

//- A dimension, and the variable that gives its coordinates
struct Axis
{
    enum Kind
    {
        longitude,
        latitude,
        time,
        other
    };

    std::string name;
    std::size_t length;
    Kind kind = other;

    //- -1 if there is none
    int variable = -1;

    //- The indices, if there is no such variable
    std::vector<double> values;

    Axis(const InputFile& file, int dimension);
};

//- A longitude or latitude axis in ascending order, without repeats
struct SortedAxis
{
    //- Radians
    std::vector<double> angles;

    //- Where each is in the file
    std::vector<std::size_t> positions;

    //- From the file's bounds; empty unless it has some that fit together
    std::vector<double> edges;

    //- Throws an Error unless the axis goes round the globe, or from pole to pole
    SortedAxis(const InputFile& file, const Axis& axis);
};

} // namespace sphereNetCDF
