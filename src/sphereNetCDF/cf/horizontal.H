// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/rasters/Reader.H"
#include "sphereNetCDF/cf/InputFile.H"

namespace sphereNetCDF
{

//- Give a reader the places of a variable's values: plain axes, or a curved grid. Returns those of its dimensions
//  that are the columns and the rows. See CF chapter 5.
std::array<int, 2> findHorizontal(const InputFile& file, int variable,
                                  Foam::sphere::Reader& reader);

} // namespace sphereNetCDF
