// SPDX-License-Identifier: GPL-3.0-or-later
// A curved grid is read as an even one of longitudes and latitudes that is at least as fine. Each box of that
// takes the value at its middle, and is found only when it is read.
#pragma once

#include "sphereFoam/rasters/Reader.H"

namespace Foam::sphere
{

//- The value of the nearest point; or with `linear`, the bilinear one wherever the nearest is not missing
std::shared_ptr<const Reader> resampled(std::shared_ptr<const Reader> source, bool linear,
                                        bool ofVector);

//- A vector's component along one axis of its grid
struct GridComponent
{
    std::shared_ptr<const Reader> source;

    //- The value to use is scale times the source's, plus offset
    double scale;
    double offset;

    //- What to add to the number of a record
    std::ptrdiff_t shift;
};

//- The eastward (0) or northward (1) component of a vector that is given along x and y. It has the records
//  of the part with that number.
std::shared_ptr<const Reader> turned(std::array<GridComponent, 2> parts, int axis);

} // namespace Foam::sphere
