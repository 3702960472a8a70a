// SPDX-License-Identifier: GPL-3.0-or-later
// The baseline: linear transport by stock OpenFOAM's fvc::div and Heun's two stages.
#include "sphereFluxField.H"

#include "Time.H"
#include "argList.H"
#include "fvcDiv.H"
#include "surfaceFields.H"
#include "volFields.H"

#include <chrono>

using namespace Foam;

namespace
{

double seconds()
{
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
}

} // namespace

int main(int argc, char* argv[])
{
    argList::addBoolOption("unsteady",
                           "Update phi from constant/fluxProperties; that is not timed");
    const argList args(argc, argv);
    const double launched = seconds();
    Time runTime(Time::controlDictName, args);
    const fvMesh mesh(
        IOobject(fvMesh::defaultRegion, runTime.timeName(), runTime, IOobject::MUST_READ));
    volScalarField u(
        IOobject("u", runTime.timeName(), mesh, IOobject::MUST_READ, IOobject::AUTO_WRITE), mesh);
    surfaceScalarField phi(IOobject("phi", runTime.timeName(), mesh, IOobject::MUST_READ), mesh);
    mesh.V();
    mesh.C();
    mesh.weights();
    const double startUp = seconds() - launched;

    std::unique_ptr<sphere::FluxField> F;
    dimensionedScalar thickness(dimLength, Zero);
    if (args.found("unsteady"))
    {
        F = std::make_unique<sphere::FluxField>(mesh);
        thickness.value() = gSum(mesh.cellVolumes()) / gSum(sphere::Geometry::New(mesh).areas());
    }

    double stepping = 0;
    while (runTime.loop())
    {
        if (F)
            phi = (*F)(surfaceScalarField(IOobject("thickness", runTime.timeName(), mesh), mesh,
                                          thickness));

        const double before = seconds();
        volScalarField predicted("predicted", u);
        predicted -= runTime.deltaT() * fvc::div(phi, u);
        predicted.correctBoundaryConditions();
        u = 0.5 * (u + predicted - runTime.deltaT() * fvc::div(phi, predicted));
        u.correctBoundaryConditions();
        stepping += seconds() - before;
        runTime.write();
    }
    Info << "Start-up took " << startUp << " s, and " << runTime.timeIndex() << " steps took "
         << stepping << " s" << endl;
    return 0;
}
