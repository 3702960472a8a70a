// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/input/preflight.H"
#include "sphereFoam/input/reading.H"

#include "OSspecific.H"

namespace Foam::sphere
{

const argList& checkedCase(const argList& args)
{
    for (const char* file : {"controlDict", "fvSchemes", "fvSolution"})
    {
        checkEncoding(args.rootPath() / args.globalCaseName() / "system" / file);
    }
    return args;
}

dictionary readCaseDictionary(const argList& args, const fileName& file)
{
    return readDictionary(args.found("dict") ? fileName(args["dict"])
                                             : args.rootPath() / args.globalCaseName() / file);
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
