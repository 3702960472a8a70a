// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereNetCDF/cf/InputFile.H"

#include <map>

namespace sphereNetCDF
{

//- Reads a variable's records in turn. If a chunk spans several, they are read together, since the
//  library would unpack it again for each.
class ReadAhead
{
    using Indices = std::vector<std::size_t>;

    const InputFile& file_;
    int variable_;
    int axis_;

    //- By their starts and counts
    std::map<std::pair<Indices, Indices>, std::vector<double>> blocks_;

public:
    //- The records lie along that one of the variable's dimensions; -1 if it has one record
    ReadAhead(const InputFile& file, int variable, int axis)
        : file_(file), variable_(variable), axis_(axis)
    {
    }

    //- As InputFile::stored, for a part of one record
    std::vector<double> stored(Indices start, Indices count);
};

} // namespace sphereNetCDF
