// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/rasters/units.H"

#include "sphereFoam/program/libraries.H"

#include <set>

namespace Foam::sphere
{

std::optional<double> (*convertByUdunits)(double, const std::string&, const std::string&) = nullptr;

std::optional<double> convertUnits(double value, const std::string& from, const std::string& to)
{
    const auto bothAmong = [&](const std::set<std::string>& spellings)
    { return spellings.count(from) > 0 && spellings.count(to) > 0; };
    if (from == to || bothAmong({"m/s", "m s-1", "m s**-1"})
        || bothAmong({"m", "metre", "meter", "gpm"}))
        return value;
    loadLibrary(Library::netCDF, "Converting the units \"" + from + '"');
    return convertByUdunits(value, from, to);
}

} // namespace Foam::sphere
