// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/waterFields.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereFoam/fields/conditions.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/fields/tangentVectors.H"
#include "sphereFoam/messages/messages.H"
#include "sphereFoam/run/fingerprints.H"
#include "sphereGeometry.H"

#include "Time.H"

#include <charconv>
#include <cstring>

namespace Foam::sphere
{
namespace
{

//- By how much each value may have been rounded. Stock tools write 6 digits by default; if no value
//  has as many as they may have written, none was.
tmp<scalarField> lastDigits(const scalarField& values)
{
    constexpr label enough = 9;
    label most = 0;
    for (label celli = 0; celli < values.size() && most < enough; ++celli)
    {
        std::array<char, 32> text{};
        std::to_chars(text.data(), text.data() + text.size(), mag(values[celli]),
                      std::chars_format::scientific);
        most = max(most, label(std::strcspn(text.data(), "e")) - 1);
    }
    most = returnReduce(most, maxOp<label>());
    const bool rounded = most >= min(label(6), label(IOstream::defaultPrecision()));
    return 5 * std::pow(10.0, rounded ? -min(most, enough) : -enough) * mag(values);
}

void requireAgreement(const volScalarField& h, const scalarField& level, const scalarField& bottom)
{
    const scalarField& depth = h.primitiveField();
    const scalarField gap(mag(max(level - bottom, 0.0) - depth));
    const scalarField allowed(lastDigits(depth) + lastDigits(level) + lastDigits(bottom)
                              + 1e-9 * gMax(depth));
    if (gMax(gap - allowed) <= 0) return;
    refuse(nm::text("Fields h and hTotal in ", h.time().timePath(), " disagree by up to ",
                    gMax(gap), ": hTotal is not h + h0. Remove the one that you do not mean."));
}

template<class Type>
void requireNoCondition(const CellField<Type>& field)
{
    requireConditions(Geometry::New(field.mesh()).domain().rim(), field,
                      {"zeroGradient", "calculated", "slip"}, {"zeroGradient", "calculated"});
}

void requireWater(const volScalarField& field)
{
    const scalarField& h = field.primitiveField();
    if (const label celli = findMin(h); celli >= 0 && h[celli] < 0)
    {
        refuse(nm::text("Field h in ", pathOf(field), " is negative, ", h[celli], ", in cell ",
                        celli,
                        ". A depth is zero on dry land; or give the surface hTotal instead."));
    }
    if (gMax(h) <= 0)
        refuse("The depth is nowhere positive in " + field.time().timePath()
               + ". Raise h, or hTotal above h0.");
}

} // namespace

std::unique_ptr<volScalarField> readBottom(const fvMesh& mesh)
{
    const Time& runTime = mesh.time();
    for (const word& time : {nameOfTime(runTime), firstTime(runTime), word(runTime.constant())})
    {
        if (!isStored(mesh, "h0", time)) continue;
        const auto read = readField<scalar>(mesh, "h0", time);
        return newField<scalar>(mesh, "h0", read->dimensions(), read->primitiveField());
    }
    return nullptr;
}

std::unique_ptr<volScalarField> readDepth(const fvMesh& mesh, const scalarField& bottom,
                                          const dictionary& restored)
{
    const word now = nameOfTime(mesh.time());
    const auto level =
        isStored(mesh, "hTotal", now) ? readField<scalar>(mesh, "hTotal", now) : nullptr;
    auto h = !level || isStored(mesh, "h", now) ? readField<scalar>(mesh, "h") : nullptr;
    if (h) requireNoCondition(*h);
    if (level) requireNoCondition(*level);
    const bool sameDepth = h && unchanged(*h, "h", restored);
    const bool sameLevel = level && unchanged(*level, "hTotal", restored);
    if (!h || (level && sameDepth && !sameLevel))
    {
        const scalarField below(max(level->primitiveField() - bottom, 0.0));
        h.reset();
        h = newField<scalar>(mesh, "h", level->dimensions(), below);
        Info << "The depth is hTotal - h0, and " << gSum(1 - pos(below)()) << " cells are dry"
             << nl;
    }
    else if (level && sameLevel && !sameDepth)
    {
        Info << "The depth is h, which has been changed since hTotal was written" << nl;
    }
    else if (level)
    {
        requireWater(*h);
        requireAgreement(*h, *level, bottom);
    }
    requireWater(*h);
    return h;
}

tmp<vectorField> readMomentum(const volScalarField& h, const volVectorField& U,
                              const dictionary& restored, scalarField& fromVelocity)
{
    requireNoCondition(U);
    const fvMesh& mesh = h.mesh();
    const word now = nameOfTime(mesh.time());
    for (const char* name : {"hU", "vorticity"})
    {
        if (restored.empty() && isStored(mesh, name, now))
            warn(
                nm::text("Field ", name, " of time ", now, " is ignored: the flow is given by U."));
    }
    const auto exact = unchanged(h, "h", restored) && isStored(mesh, "hU", now)
                           ? readField<vector>(mesh, "hU", now)
                           : nullptr;

    const bool whole = exact && unchanged(U, "U", restored) && unchanged(*exact, "hU", restored);

    const Geometry& geometry = Geometry::New(mesh);
    requireTangent(U);
    auto momentum = makeTmp<vectorField>(mesh.nCells());
    const nm::QuietFloatingPoint quiet;
    forAll(U, celli)
    {
        const vector up = geometry.centroids()[celli] / geometry.radius();
        const scalar normal = U[celli] & up;
        const bool same =
            whole || (exact && mag(velocityOf((*exact)[celli], h[celli]) - U[celli]) == 0);
        fromVelocity[celli] = same ? 0 : 1;
        momentum.ref()[celli] = same ? (*exact)[celli] : h[celli] * (U[celli] - normal * up);
    }
    return momentum;
}

} // namespace Foam::sphere
