// SPDX-License-Identifier: GPL-3.0-or-later
// Solves du/dt + div F(x, t, u) = sources + diffusion on the sphere.
#include "sphereFoam/program/program.H"
#include "sphereFoam/run/Scalars.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/run/solverFiles.H"

using namespace Foam;

namespace
{

void solveScalars(const argList& args)
{
    sphere::TimeLoop loop(args);
    const auto mesh = sphere::readMesh(loop.clock());
    sphere::requireProperties(loop.clock(), "fluxProperties");
    const sphere::FluxField F(*mesh);
    sphere::Scalars scalars(loop, *mesh, F);
    loop.solve(*mesh, scalars, "sphereFoam");
}

} // namespace

int main(int argc, char* argv[])
{
    argList::addNote(
        "Solve scalar conservation laws on the sphere, with the flux of constant/fluxProperties");
    sphere::TimeLoop::addOptions();
    return sphere::runProgram(argc, argv, solveScalars);
}
