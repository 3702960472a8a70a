// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/program/program.H"
#include "sphereFoam/program/arguments.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/meshGenerators/selecting.H"
#include "sphereFoam/meshGenerators/shellMesh.H"
#include "sphereFoam/output/origins.H"

#include "Time.H"

using namespace Foam;

namespace
{

void makeMesh(const argList& args)
{
    const Time runTime(Time::controlDictName, sphere::checkedCase(args));

    const dictionary dict = sphere::readCaseDictionary(args, "system/sphereMeshDict");
    const scalar radius = sphere::readRadius(dict);
    const wordList walls = sphere::readWalls(dict);
    const auto mesh =
        sphere::shellMesh(runTime, *sphere::MeshGenerator::New(runTime, dict), radius, walls);

    Info << nl << "Writing " << mesh->nCells() << " cells on a sphere of radius " << radius << endl;
    sphere::replaceMesh(*mesh);
    sphere::noteMeshMade(args);

    Info << nl << "End" << nl << endl;
}

} // namespace

int main(int argc, char* argv[])
{
    argList::addNote(
        "Write constant/polyMesh: the spherical shell that system/sphereMeshDict describes");
    argList::noParallel();
    sphere::noFunctionObjects();
    argList::addOption("dict", "file", "Read this file instead of system/sphereMeshDict");
    return sphere::runProgram(argc, argv, makeMesh);
}
