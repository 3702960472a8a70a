// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/program/arguments.H"
#include "sphereFoam/input/dictionaries.H"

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

} // namespace Foam::sphere
