// SPDX-License-Identifier: GPL-3.0-or-later
// Solves du/dt + div F = -k u, with the flux of constant/fluxProperties.
#include "sphereFluxField.H"
#include "sphereScheme.H"

#include "Time.H"
#include "argList.H"

using namespace Foam;

int main(int argc, char* argv[])
{
    argList::addOption("rate", "k", "The rate of decay; 0 by default");
    const argList args(argc, argv);
    Time runTime(Time::controlDictName, args);
    const fvMesh mesh(
        IOobject(fvMesh::defaultRegion, runTime.timeName(), runTime, IOobject::MUST_READ));
    volScalarField u(
        IOobject("u", runTime.timeName(), mesh, IOobject::MUST_READ, IOobject::AUTO_WRITE), mesh);

    const sphere::Geometry& geometry = sphere::Geometry::New(mesh);
    const sphere::FluxField F(mesh);
    const auto scheme = sphere::Scheme::New(mesh, u.name());
    const scalar halfDecay =
        Foam::exp(-args.getOrDefault<scalar>("rate", 0) * runTime.deltaTValue() / 2);

    while (runTime.loop())
    {
        if (F.courantNumber(u) > 0.9)
        {
            FatalErrorInFunction << "The Courant number is above 0.9. Lower deltaT."
                                 << exit(FatalError);
        }

        u *= halfDecay;
        u -= runTime.deltaT() * sphere::div(F(scheme->interpolate(u)));
        u *= halfDecay;
        u.correctBoundaryConditions();

        Info << "Time = " << runTime.timeName() << "  mass = " << geometry.integral(u) << endl;
        runTime.write();
    }
    return 0;
}
