// SPDX-License-Identifier: GPL-3.0-or-later
// Solves du/dt + div F(x, t, u) = 0 on the sphere.
#include "sphereFoam/run/Scalars.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/fields/fieldFiles.H"

using namespace Foam;

int main(int argc, char* argv[])
{
    argList::addNote(
        "Solve scalar conservation laws on the sphere, with the flux of constant/fluxProperties");
    const argList args(argc, argv);

    sphere::Clock runTime(args);
    const auto mesh = sphere::readMesh(runTime);
    sphere::selectVectorInstructions();
    const sphere::FluxField F(*mesh);
    sphere::Scalars scalars(runTime, *mesh, F);
    auto diagnostics = sphere::Diagnostic::ofCase(*mesh, "sphereFoam");

    Info << nl << "Starting time loop" << nl << endl;
    while (runTime.running())
    {
        runTime.advance(scalars.system(), F.properties());
        scalars.record();
        if (runTime.beginReport())
        {
            scalars.report();
            runTime.endReport();
        }
        if (runTime.writeTime())
        {
            runTime.writeWith(scalars.state());
            for (sphere::Diagnostic& diagnostic : diagnostics)
                diagnostic.write();
        }
    }

    Info << "End" << nl << endl;
    return 0;
}
