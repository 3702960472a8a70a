// SPDX-License-Identifier: GPL-3.0-or-later
// Runs in a case directory, which supplies the mesh.
#define CATCH_CONFIG_RUNNER
#include "support/catch.H"

#include "theCase.H"

#include "sphereFoam/fields/fieldFiles.H"

Foam::Time* theTime = nullptr;
const Foam::fvMesh* theMesh = nullptr;

int main(int argc, char* argv[])
{
    const Foam::argList args(argc, argv);
    if (!args.checkRootCase()) return 1;
    Foam::Time runTime(Foam::Time::controlDictName, args);
    const auto mesh = Foam::sphere::readMesh(runTime);
    theTime = &runTime;
    theMesh = mesh.get();
    Foam::sphere::throwErrors(true);
    return Catch::Session().run(1, argv);
}
