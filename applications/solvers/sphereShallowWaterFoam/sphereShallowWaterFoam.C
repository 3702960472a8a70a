// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/program/program.H"
#include "sphereFoam/run/ShallowWater.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/run/solverFiles.H"

using namespace Foam;

namespace
{

void solveWater(const argList& args)
{
    sphere::TimeLoop loop(args);
    const auto mesh = sphere::readMesh(loop.clock());
    sphere::requireProperties(loop.clock(), "planetProperties");
    sphere::ShallowWater water(loop, *mesh);
    loop.solve(*mesh, water, "sphereShallowWaterFoam");
}

} // namespace

int main(int argc, char* argv[])
{
    argList::addNote(
        "Solve the shallow-water equations on the rotating sphere of constant/planetProperties");
    sphere::TimeLoop::addOptions();
    return sphere::runProgram(argc, argv, solveWater);
}
