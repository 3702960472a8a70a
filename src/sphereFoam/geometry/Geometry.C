// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/messages/messages.H"
#include "sphereGeometry.H"

#include "Time.H"
#include "extrapolatedCalculatedFvPatchFields.H"
#include "surfaceFields.H"
#include "volFields.H"

namespace Foam::sphere
{

defineTypeNameAndDebug(Geometry, 0);

Geometry::Geometry(const fvMesh& mesh)
    : MeshCache<Geometry>(mesh), shell_(std::make_unique<Shell>(mesh)), areas_(mesh.nCells())
{
    const nm::OrderedMesh& ordered = domain().ordered();
    forAll(areas_, celli) areas_[celli] =
        sqr(radius()) * ordered.area(ordered.cellOf(static_cast<int>(celli)));

    const scalar cover = integral(scalarField(mesh.nCells(), 1)) / (4 * nm::pi * sqr(radius()));
    if (gMin(areas_) <= 0 || cover > 1 + 1e-5 || (shell_->closed && cover < 1 - 1e-5))
    {
        refuseMesh(mesh,
                   nm::text("its cells fold or overlap: they cover the sphere ", cover, " times"));
    }
}

Geometry::~Geometry() = default;

scalar Geometry::radius() const
{
    return shell_->radius;
}

const vectorField& Geometry::centroids() const
{
    if (centroids_.size() != areas_.size())
    {
        const nm::OrderedMesh& ordered = domain().ordered();
        centroids_.setSize(areas_.size());
        forAll(centroids_, celli)
        {
            centroids_[celli] =
                radius() * toVector(ordered.centroid(ordered.cellOf(static_cast<int>(celli))));
        }
    }
    return centroids_;
}

scalar Geometry::integral(const scalarField& values) const
{
    long double sum = 0;
    forAll(areas_, celli) sum += areas_[celli] * values[celli];
    return returnReduce(static_cast<scalar>(sum), sumOp<scalar>());
}

tmp<scalarField> Geometry::averages(const std::function<scalar(const vector&)>& function) const
{
    return domain().averages(
        [&](const std::vector<nm::Vec3>& points, std::vector<double>& values)
        {
            for (std::size_t i = 0; i < points.size(); ++i)
                values[i] = function(toVector(points[i]));
        });
}

const Domain& Geometry::domain(int haloLayers) const
{
    const int layers = Domain::layersFor(haloLayers);
    std::unique_ptr<Domain>& domain = domains_[layers];
    if (!domain) domain = std::make_unique<Domain>(mesh(), *shell_, layers);
    return *domain;
}

nm::Vocabulary placeAndTime(const fvMesh& mesh, const wordList& fields)
{
    return {nm::uses::position | nm::uses::time,
            {fields.begin(), fields.end()},
            Geometry::New(mesh).radius()};
}

tmp<volScalarField> div(const surfaceScalarField& flux)
{
    const fvMesh& mesh = flux.mesh();
    auto result =
        makeTmp<volScalarField>(IOobject("div(" + flux.name() + ')', nameOfTime(mesh.time()), mesh),
                                mesh, dimensionedScalar(flux.dimensions() / dimArea, Zero),
                                extrapolatedCalculatedFvPatchScalarField::typeName);
    scalarField& sum = result.ref().primitiveFieldRef();
    forAll(flux, facei)
    {
        sum[mesh.faceOwner()[facei]] += flux[facei];
        sum[mesh.faceNeighbour()[facei]] -= flux[facei];
    }
    for (const fvsPatchScalarField& patch : flux.boundaryField())
    {
        if (!patch.patch().coupled()) continue;
        forAll(patch, i) sum[patch.patch().faceCells()[i]] += patch[i];
    }
    for (const Rim::Face& face : Geometry::New(mesh).domain().rim().ownFaces())
    {
        const fvsPatchScalarField& patch = flux.boundaryField()[face.patch];
        if (!patch.empty()) sum[face.cell] += patch[face.index];
    }
    sum /= Geometry::New(mesh).areas();
    result.ref().correctBoundaryConditions();
    return result;
}

} // namespace Foam::sphere
