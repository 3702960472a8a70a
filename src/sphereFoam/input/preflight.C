// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/input/preflight.H"
#include "sphereFoam/input/reading.H"

#include "OSspecific.H"
#include "Pstream.H"

namespace Foam::sphere
{

CheckedCase checkedCase(const argList& args)
{
    const fileName system = args.rootPath() / args.globalCaseName() / "system";
    for (const char* file : {"controlDict", "fvSchemes", "fvSolution"})
        checkStockFile(system / file);
    if (!Pstream::parRun()) requireHeader(system / "controlDict");
    // All ranks find their directories here. Otherwise openfoam.org's Time leaves that to the
    // master, which then waits for the others for ever.
    if (!args.checkRootCase()) FatalError.exit();
    return {args, {}};
}

instant startInstant(const Time& runTime)
{
    instant found(runTime.value(), nameOfTime(runTime));
    for (const instant& time : runTime.times())
    {
        if (time.name() == nameOfTime(runTime)) return time;
        if (time.value() == runTime.value() && time.name() != runTime.constant()) found = time;
    }
    return found;
}

dictionary readCaseDictionary(const argList& args, const fileName& file)
{
    const fileName root = args.rootPath() / args.globalCaseName();
    if (!hasOption(args, "dict")) return readDictionary(root / file);
    fileName named(args["dict"]);
    named.expand();
    const bool inCase = !named.isAbsolute() && (isFile(root / named) || !isFile(named));
    return readDictionary(inCase ? root / named : named);
}

dictionary readProperties(const Time& runTime, const word& name)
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
    return readDictionary(constant / name);
}

void warnIfNoPlanet(const dictionary& dict, scalar radius)
{
    if (radius >= 1e5) return;
    warn(dict, nm::text("Entry ", dict.dictName().c_str(),
                        " is in metres, and the mesh's radius is only ", radius,
                        " m. For the Earth, put radius 6371220; in system/sphereMeshDict."));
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
