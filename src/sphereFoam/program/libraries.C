// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/program/libraries.H"

#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"

#include <array>
#include <dlfcn.h>

namespace Foam::sphere
{

void loadLibrary(Library library, const std::string& subject)
{
    constexpr std::array<std::array<const char*, 3>, 3> all{
        {{"libsphereNetCDF.so", "netCDF-C and UDUNITS-2", "libnetcdf-dev libudunits2-dev"},
         {"libsphereGrib.so", "ecCodes", "libeccodes-dev"},
         {"libsphereGeo.so", "libgeotiff and PROJ", "libgeotiff-dev libproj-dev"}}};
    const auto& [file, needs, packages] = all[static_cast<std::size_t>(library)];
    const sphereNumerics::QuietFloatingPoint quiet;
    if (dlopen(file, RTLD_NOW | RTLD_GLOBAL)) return;
    throw sphereNumerics::Error(sphereNumerics::text(
        subject, " needs ", file, ". That cannot be loaded (", dlerror(), "). Install ", needs,
        ", on Debian the packages ", packages, ", and run Allwmake again."));
}

} // namespace Foam::sphere
