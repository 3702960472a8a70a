// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/input/program.H"
#include "sphereFoam/input/memory.H"
#include "sphereVersion.H"

#include <iostream>

namespace Foam::sphere
{

int runProgram(int argc, char** argv, const std::function<void(const argList&)>& work)
{
    const char* const version = "sphereFoam " SPHEREFOAM_VERSION;
    for (int i = 1; i < argc; ++i)
    {
        if (argv[i] != std::string("-version") && argv[i] != std::string("--version")) continue;
        std::cout << version << '\n';
        return 0;
    }
    argList::addBoolOption("version", "Print the version of sphereFoam, and stop");
    argList::addNote(version);
    const argList args(argc, argv);
    Info << version << nl << endl;
    return withinMemory(args, work);
}

} // namespace Foam::sphere
