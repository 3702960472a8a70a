// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Interval.H"
#include "sphereNetCDF/cf/InputFile.H"

namespace sphereNetCDF
{

//- How a variable's stored numbers stand for values: their signedness, their packing, and the
//  marks of what is missing. See CF sections 2.5.1, 3.5 and 8.1, and the netCDF User Guide's
//  attribute conventions.
class Encoding
{
    //- What the stored type holds. With the other signedness, a number beyond it wraps round.
    sphereNumerics::Interval held_{-1e300, 1e300};
    double wrap_ = 0;

    bool real_ = false;
    bool resigned_ = false;
    bool packed_ = false;
    double scale_ = 1;
    double offset_ = 0;

    //- Both before unpacking
    sphereNumerics::Interval valid_{-1e300, 1e300};
    std::vector<double> marks_;

    void findSignedness(const InputFile& file, int variable);
    //- Returns whether it has both ends
    bool findValidRange(const InputFile& file, int variable);
    void findMarks(const InputFile& file, int variable, bool hasValidRange);
    double withSign(double stored) const;

public:
    //- The encoding of a coordinate or its bounds, where only what was never written is missing
    static Encoding ofCoordinate(const InputFile& file, int variable);

    static Encoding ofData(const InputFile& file, int variable);

    //- From stored numbers to values, with NaN for what is missing
    std::vector<double> decode(std::vector<double> numbers) const;

private:
    Encoding(const InputFile& file, int variable);
};

//- The whole of a coordinate, or of its bounds
std::vector<double> readCoordinate(const InputFile& file, int variable);

} // namespace sphereNetCDF
