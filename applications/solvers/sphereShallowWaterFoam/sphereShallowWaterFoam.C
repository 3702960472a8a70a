// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/ShallowWater.H"
#include "sphereFoam/fields/fieldFiles.H"

using namespace Foam;

int main(int argc, char* argv[])
{
    argList::addNote(
        "Solve the shallow-water equations on the rotating sphere of constant/planetProperties");
    const argList args(argc, argv);

    sphere::Clock runTime(args);
    const auto mesh = sphere::readMesh(runTime);
    sphere::ShallowWater water(runTime, *mesh);
    sphere::solve(runTime, *mesh, water, "sphereShallowWaterFoam");
    return 0;
}
