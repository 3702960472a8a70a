// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/input/preflight.H"
#include "sphereFoam/input/reading.H"

#include "OSspecific.H"
#include "Pstream.H"

#include <fstream>

namespace Foam::sphere
{

const argList& checkedCase(const argList& args)
{
    for (const char* file : {"controlDict", "fvSchemes", "fvSolution"})
    {
        checkEncoding(args.rootPath() / args.globalCaseName() / "system" / file);
    }

    // Time would divide by it.
    const fileName controls = args.rootPath() / args.globalCaseName() / "system/controlDict";
    std::ifstream file(controls);
    for (std::string line; std::getline(file, line);)
    {
        const std::string key = "writeInterval";
        const std::size_t end = line.find_first_not_of(" \t0.", key.size());
        if (line.rfind(key, 0) == 0 && end != std::string::npos && line[end] == ';')
            refuse("Entry writeInterval of " + controls + " is zero. Give a positive number.");
    }
    return args;
}

dictionary readCaseDictionary(const argList& args, const fileName& file)
{
    const fileName root = args.rootPath() / args.globalCaseName();
    if (!args.found("dict")) return readDictionary(root / file);
    fileName named(args["dict"]);
    named.expand();
    const bool inCase = !named.isAbsolute() && (isFile(root / named) || !isFile(named));
    return readDictionary(inCase ? root / named : named);
}

void warnOfIgnoredFiles(const argList& args)
{
    for (const char* file :
         {"constant/fvOptions", "system/fvOptions", "constant/fvModels", "system/fvConstraints",
          "constant/dynamicMeshDict", "constant/MRFProperties", "constant/transportProperties",
          "constant/turbulenceProperties", "constant/gravitationalProperties"})
    {
        if (!Pstream::master() || !isFile(args.rootPath() / args.globalCaseName() / file)) continue;
        WarningIn(args.executable())
            << file << " is ignored: this solver does not read it." << endl;
    }
}

} // namespace Foam::sphere
