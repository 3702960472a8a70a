// SPDX-License-Identifier: GPL-3.0-or-later
// The libraries that are optional, and are loaded when a case needs them.
#pragma once

#include <string>

namespace Foam::sphere
{

enum class Library
{
    netCDF,
    grib,
    geo
};

//- An Error if it is missing. That starts with `subject`, as in "a.grb is a GRIB file, which", and names the packages.
void loadLibrary(Library library, const std::string& subject);

} // namespace Foam::sphere
