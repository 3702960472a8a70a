// SPDX-License-Identifier: GPL-3.0-or-later
// Solves du/dt + div F(x, t, u) = 0 on the sphere.
#include "sphereFoam/run/Scalars.H"
#include "sphereFoam/fields/fieldFiles.H"

using namespace Foam;

int main(int argc, char* argv[])
{
    argList::addNote(
        "Solve scalar conservation laws on the sphere, with the flux of constant/fluxProperties");
    const argList args(argc, argv);

    sphere::Clock runTime(args);
    const auto mesh = sphere::readMesh(runTime);
    const sphere::FluxField F(*mesh);
    sphere::Scalars scalars(runTime, *mesh, F);
    sphere::solve(runTime, *mesh, scalars, "sphereFoam");
    return 0;
}
