// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/plumbing/SplitTerm.H"
#include "numerics/sources/Rate.H"

namespace sphereNumerics
{

//- The rates' fields are the system's nFields, followed by `maps`, which never change
std::unique_ptr<SplitTerm> sources(const OrderedMesh& mesh, const std::vector<Rate>& rates,
                                   int nFields, std::vector<std::vector<double>> maps = {});

//- A source at a point
struct Release
{
    int field;

    //- -1 if another rank has it
    int cell;

    double from;
    double to;

    //- The rate of change of the field's integral, over the cell's area
    double rate;
};

std::unique_ptr<SplitTerm> releases(std::vector<Release> list);

} // namespace sphereNumerics
