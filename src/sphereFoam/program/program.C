// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/program/program.H"
#include "numerics/core/vectorTargets.H"
#include "sphereFoam/program/memory.H"
#include "sphereFoam/messages/messages.H"
#include "sphereVersion.H"

#include "OSspecific.H"

#include <filesystem>
#include <iostream>

namespace Foam::sphere
{
namespace
{

//- OpenFOAM would stop at it too, without saying why
void checkDirectory(const std::string& path)
{
    if (fileName::debug > 1 && !std::all_of(path.begin(), path.end(), fileName::valid))
        refuse("OpenFOAM cannot work in " + path
               + ", whose path has a space or a quote. Rename the directory.");
}

} // namespace

int runProgram(int argc, char** argv, const std::function<void(const argList&)>& work)
{
    guarded([&] { nm::requireVectorTarget(getEnv("SPHEREFOAM_VECTORS"), argv); },
            "Environment variable SPHEREFOAM_VECTORS: ");
    const char* const version = "sphereFoam " SPHEREFOAM_VERSION;
    for (int i = 1; i < argc; ++i)
    {
        if (argv[i - 1] == std::string("-case")) checkDirectory(argv[i]);
        if (argv[i] != std::string("-version") && argv[i] != std::string("--version")) continue;
        std::cout << version << '\n';
        return 0;
    }
    std::error_code ignored;
    checkDirectory(std::filesystem::current_path(ignored).string());
    argList::addBoolOption("version", "Print the version of sphereFoam, and stop");
    argList::addNote(version);
    const argList args(argc, argv);
    allowSpacesInDataFiles();
    Info << version << nl << endl;
    return withinMemory(args, work);
}

} // namespace Foam::sphere
