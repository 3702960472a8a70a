// SPDX-License-Identifier: GPL-3.0-or-later
// Solves du/dt + div F(x, t, u) = sources + diffusion on the sphere, for scalars or for a system.
#include "sphereFoam/program/program.H"
#include "sphereFoam/input/dictionaries.H"
#include "sphereFoam/run/LawFields.H"
#include "sphereFoam/run/Scalars.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/run/solverFiles.H"

using namespace Foam;

namespace
{

void solveLaws(const argList& args)
{
    sphere::TimeLoop loop(args);
    const auto mesh = sphere::readMesh(loop.clock());
    sphere::requireProperties(loop.clock(), "fluxProperties");
    const dictionary properties =
        sphere::readDictionary(sphere::caseFile(loop.clock(), "constant/fluxProperties"));
    if (sphere::describesSystem(properties))
    {
        sphere::LawFields fields(loop, *mesh, properties);
        return loop.solve(*mesh, fields, "sphereFoam");
    }
    const sphere::FluxField F(*mesh, properties);
    sphere::Scalars scalars(loop, *mesh, F);
    loop.solve(*mesh, scalars, "sphereFoam");
}

} // namespace

int main(int argc, char* argv[])
{
    argList::addNote(
        "Solve conservation laws on the sphere, with the flux of constant/fluxProperties");
    sphere::TimeLoop::addOptions();
    return sphere::runProgram(argc, argv, solveLaws);
}
