// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/rasters/Reader.H"
#include "sphereGrib/GribFile.H"

namespace sphereGrib
{

struct ChosenField
{
    Entry entry;

    //- Among the file's maps, from 1
    std::size_t number;
    sphereDates::Moment valid;

    //- The same for maps on the same grid
    std::string grid;
};

//- The maps that a request means, in the order of their valid times. An Error lists what the file has.
std::vector<ChosenField> chooseFields(const Foam::sphere::RasterRequest& request);

} // namespace sphereGrib
