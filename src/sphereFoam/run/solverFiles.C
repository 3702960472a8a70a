// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/solverFiles.H"
#include "sphereFoam/input/dictionaries.H"

#include "OSspecific.H"
#include "Pstream.H"

namespace Foam::sphere
{

void requireProperties(const Time& runTime, const word& name)
{
    const fileName constant = caseFile(runTime, "constant");
    const bool water = name == "planetProperties";
    const word other = water ? "fluxProperties" : "planetProperties";
    if (!isFile(constant / name) && isFile(constant / other))
    {
        refuse(nm::text("Cannot read ", constant / name, ". Create it; or run ",
                        water ? "sphereFoam" : "sphereShallowWaterFoam",
                        ", which reads the case's ", other, '.'));
    }
}

void warnOfIgnoredFiles(const Time& runTime, bool readsOptions)
{
    for (const char* file :
         {"constant/fvOptions", "system/fvOptions", "constant/fvModels", "system/fvConstraints",
          "constant/dynamicMeshDict", "constant/MRFProperties", "constant/transportProperties",
          "constant/turbulenceProperties", "constant/gravitationalProperties"})
    {
        if (readsOptions && fileName(file).name() == "fvOptions") continue;
        if (!Pstream::master() || !isFile(caseFile(runTime, file))) continue;
        warn(std::string(file) + " is ignored: this solver does not read it.");
    }
}

} // namespace Foam::sphere
