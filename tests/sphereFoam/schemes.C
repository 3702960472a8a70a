// SPDX-License-Identifier: GPL-3.0-or-later
#include "support/catch.H"

#include "theCase.H"

#include "numerics/scalar/steppers.H"
#include "numerics/scalar/ScalarSystem.H"
#include "sphereFluxField.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/fields/conditions.H"
#include "sphereScheme.H"

using namespace Foam;

namespace
{

constexpr scalar dt = 0.05;

dictionary properties(const std::string& h)
{
    return dictionary(IStringStream("flux { type potential; h \"" + h + "\"; }")());
}

std::unique_ptr<volScalarField> roughField(const word& name)
{
    const auto rough = [](const vector& p)
    { return Foam::sin(7 * p.x() * p.y()) > 0.2 ? 1 : p.z(); };
    theTime->setDeltaT(dt);
    theTime->setTime(0.3, 1);
    return sphere::newField<scalar>(*theMesh, name, dimless,
                                    sphere::Geometry::New(*theMesh).averages(rough));
}

scalar greatest(const surfaceScalarField& field)
{
    return max(mag(field)).value();
}

tmp<surfaceInterpolationScheme<scalar>> select(const std::string& words,
                                               const surfaceScalarField* phi = nullptr)
{
    IStringStream is(words);
    return phi ? surfaceInterpolationScheme<scalar>::New(*theMesh, *phi, is)
               : surfaceInterpolationScheme<scalar>::New(*theMesh, is);
}

//- A volume flux that sums to zero round each cell
tmp<surfaceScalarField> plainFlux()
{
    const sphere::FluxField F(*theMesh, properties("0.1*(x*y + z)*u"));
    return F(surfaceScalarField(IOobject("one", "0", *theMesh), *theMesh,
                                dimensionedScalar("one", dimLength, 1)));
}

} // namespace

TEST_CASE("A step composed from fields equals the fused step")
{
    const sphere::Geometry& geometry = sphere::Geometry::New(*theMesh);
    for (const char* h : {"x*y*u", "(x + z)*u^2/2", "y*sin(4*u)/4", "x*u + y*u^2 + z*u^3/3",
                          "x*sin(u) + y*exp(u - 1)", "sin(z*u + t*x)"})
    {
        for (const std::string words : {"Godunov", "GRP", "GRP minmod", "GRP none", "highOrder 5"})
        {
            CAPTURE(h, words);
            const auto u = roughField("u");
            const sphere::FluxField F(*theMesh, properties(h));
            const auto selected = select(words);
            const auto& scheme = dynamic_cast<const sphere::Scheme&>(selected());
            const surfaceScalarField flux(scheme.flux(*u));
#ifdef OPENFOAM
            REQUIRE(flux.oriented()());
#endif
            if (words != "highOrder 5") CHECK(greatest(flux - F(scheme.interpolate(*u))) < 1e-13);
            const scalarField composed(u->primitiveField()
                                       - dt * sphere::div(flux)().primitiveField());

            const sphere::Domain& domain = geometry.domain(scheme.method().haloLayers());
            sphereNumerics::ScalarSystem system(domain.packed(), F.prepared());
            system.add(scheme.method(), sphere::readRim(domain, *u), domain.fromCells(*u));
            const scalar rate = system.attempt(0.3 - dt, 0.3).rate;
            system.accept();
            scalarField fused(theMesh->nCells());
            domain.toCells(system[0].u.data(), fused);

            CHECK(gMax(mag(fused - u->primitiveField())) > 0.01);
            CHECK(gMax(mag(composed - fused)) < 1e-12);
            // highOrder's own is that of the flux's mean over the step, not of its value halfway.
            const bool exact = words != "highOrder 5" || F.prepared().potential().steady();
            CHECK_THAT(F.courantNumber(*u), near(rate * dt, exact ? 1e-12 : 1e-5));
        }
    }
}

TEST_CASE("The flux field has the sign and size of n x grad h")
{
    // h = -z u turns anticlockwise about z, at the angular speed 1/R^2.
    const sphere::FluxField F(*theMesh, properties("-z*u"));
    const sphere::Geometry& geometry = sphere::Geometry::New(*theMesh);
    const auto u = sphere::newField<scalar>(
        *theMesh, "x", dimless, geometry.averages([](const vector& p) { return p.x(); }));
    const scalarField y(geometry.averages([](const vector& p) { return p.y(); }));
    const scalarField rate(-sphere::div(F(select("linear")->interpolate(*u)))().primitiveField());
    CHECK_THAT(geometry.integral(rate * y) / geometry.integral(y * y), near(0.25, 0.005));
    CHECK_THAT(geometry.radius(), near(2, 1e-14));
}

TEST_CASE("Given a plain phi, Godunov is upwind")
{
    const auto u = roughField("T");
    const surfaceScalarField phi("phi", plainFlux());
    const surfaceScalarField upwind(select("upwind", &phi)->interpolate(*u));
    CHECK(greatest(select("Godunov", &phi)->interpolate(*u) - upwind) == 0);
    CHECK(greatest(select("Godunov phi")->interpolate(*u) - upwind) == 0);

    // The Riemann solver agrees, where it is not bypassed.
    const sphere::FluxField F(*theMesh, properties("0.1*(x*y + z)*u"));
    CHECK(greatest(F(select("Godunov")->interpolate(*u)) - F(upwind)) < 1e-15);
}

TEST_CASE("Given a plain phi, an explicit step in stock volumes keeps its bounds")
{
    const surfaceScalarField phi("phi", plainFlux());
    for (const char* words : {"GRP", "highOrder 3"})
    {
        const auto u = roughField("T");
        const surfaceScalarField state(select(words, &phi)->interpolate(*u));
        const scalarField outflow(sphere::div(phi * state)().primitiveField()
                                  * sphere::Geometry::New(*theMesh).areas());
        const scalarField next(u->primitiveField() - dt * outflow / theMesh->cellVolumes());
        CHECK(greatest(state - select("upwind", &phi)->interpolate(*u)) > 0.1);
        CHECK(gMax(next) < gMax(u->primitiveField()) + 1e-14);
        CHECK(gMin(next) > gMin(u->primitiveField()) - 1e-14);
    }
}
