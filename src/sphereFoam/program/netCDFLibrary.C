// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/program/netCDFLibrary.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereFoam/messages/messages.H"

#include <dlfcn.h>

namespace Foam::sphere
{

void loadNetCDFLibrary(const dictionary& dict)
{
    const nm::QuietFloatingPoint quiet;
    if (dlopen("libsphereNetCDF.so", RTLD_NOW | RTLD_GLOBAL)) return;
    refuse(dict, nm::text("This entry needs libsphereNetCDF.so, which cannot be loaded (",
                          dlerror(), "). Install netCDF-C and UDUNITS-2, and run Allwmake again."));
}

} // namespace Foam::sphere
