// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/geometry/Domain.H"
#include "numerics/mesh/halo.H"
#include "numerics/sweep/traversal.H"
#include "sphereFoam/messages/messages.H"
#include "sphereFoam/geometry/Halo.H"
#include "sphereGeometry.H"

#include "Time.H"
#include "surfaceFields.H"

namespace Foam::sphere
{
namespace
{

//- Calls visit(value) for a face of the mesh, internal or not, unless its patch is of type empty
template<class Internal, class Boundary, class Visit>
void onFace(const fvMesh& mesh, Internal& internal, Boundary& boundary, label facei,
            const Visit& visit)
{
    if (mesh.isInternalFace(facei)) return visit(internal[facei]);
    const label patchi = mesh.boundaryMesh().whichPatch(facei);
    if (!boundary[patchi].empty())
        visit(boundary[patchi][facei - mesh.boundaryMesh()[patchi].start()]);
}

std::vector<int> cutOffLand(Halo& halo, const std::vector<bool>& land)
{
    std::vector<double> marks(land.begin(), land.end());
    marks.resize(halo.polygons.size());
    MpiRanks ranks;
    ranks.connect(halo.sent, halo.received);
    ranks.exchange({marks.data()});
    return nm::cutOff(halo.polygons, {marks.begin(), marks.end()}, Rim::coastPatch);
}

} // namespace

Domain::Domain(const fvMesh& mesh, const Shell& shell, int haloLayers,
               const std::optional<std::vector<bool>>& land)
    : mesh_(mesh), shell_(shell)
{
    // The last layer cannot know its coasts.
    Halo halo(mesh, shell, layersFor(std::max(haloLayers, nm::sweepHaloLayers) + (land ? 1 : 0)));
    if (land) originals_ = cutOffLand(halo, *land);
    const nm::EdgeShape shape =
        shell.closed ? nm::classifyEdges(shell.polygons, ranks_)
                     : nm::classifyEdges(shell.polygons, ranks_,
                                         std::clamp(10 * shell.roughness, 1e-11, 2e-6));
    ordered_ =
        std::make_unique<nm::OrderedMesh>(std::move(halo.polygons), shape, shell.polygons.size());
    for (labelListList* lists : {&halo.sent, &halo.received})
    {
        for (labelList& cells : *lists)
        {
            for (label& cell : cells)
                cell = ordered_->cellOf(static_cast<int>(cell));
        }
    }
    ranks_.connect(halo.sent, halo.received);

    for (int e = 0; e < ordered_->nEdges(); ++e)
    {
        const nm::OrderedMesh::Edge& edge = ordered_->edge(e);
        if (edge.right != -1 || !ordered_->owned(edge.left)) continue;
        refuseMesh(mesh,
                   "the points of its processor patches do not match exactly; decompose it again");
    }

    const std::vector<int>& edges = ordered_->rim();
    labelList faces(static_cast<label>(edges.size()), -1);
    const auto note = [&](label facei, int e, int /*sign*/)
    {
        if (ordered_->edge(e).onRim())
            faces[std::lower_bound(edges.begin(), edges.end(), e) - edges.begin()] = facei;
    };
    if (!edges.empty()) forEachSide(note);
    rim_ = std::make_unique<Rim>(mesh, *ordered_, ranks_, faces);
}

int Domain::layersFor(int haloLayers)
{
    return Pstream::parRun() ? std::max(haloLayers, nm::sweepHaloLayers) : 0;
}

const nm::PackedMesh& Domain::packed(Measure measure) const
{
    auto found = packed_.find(measure);
    if (found == packed_.end())
    {
        std::vector<double> sizes(ordered_->nCells());
        for (int cell = 0; cell < ordered_->nCells(); ++cell)
        {
            sizes[cell] = sqr(shell_.radius) * ordered_->area(cell);
        }
        if (measure == Measure::volume) sizes = fromCells(mesh_.cellVolumes());
        found = packed_.emplace(measure, nm::PackedMesh(*ordered_, sizes, ranks_)).first;
    }
    return found->second;
}

std::vector<double> Domain::fromCells(const UList<scalar>& values) const
{
    std::vector<double> result(nm::padded(ordered_->nCells()), 0);
    forAll(values, celli) result[ordered_->cellOf(static_cast<int>(celli))] = values[celli];
    ranks_.exchange({result.data()});
    return result;
}

void Domain::toCells(const double* values, UList<scalar>& result) const
{
    forAll(result, celli) result[celli] = values[ordered_->cellOf(static_cast<int>(celli))];
}

tmp<scalarField> Domain::averages(const nm::PointFunction& function, int refinements) const
{
    auto result = makeTmp<scalarField>(mesh_.nCells());
    toCells(nm::cellAverages(*ordered_, function, refinements).data(), result.ref());
    return result;
}

template<class Visit>
void Domain::forEachSide(const Visit& visit) const
{
    const nm::Polygons& own = shell_.polygons;
    for (int polygon = 0; polygon < own.size(); ++polygon)
    {
        const int cell = ordered_->cellOf(polygon);
        const int n = own.nSides(polygon);
        const int first = ordered_->polygons().corner(cell, 0);
        int turn = 0;
        while (own.corner(polygon, turn) != (originals_.empty() ? first : originals_[first]))
            ++turn;
        for (int k = 0; k < n; ++k)
        {
            const label facei = shell_.sideFaces[own.start[polygon] + (k + turn) % n];
            const int e = ordered_->edgeOf(cell, k);
            const bool owner = mesh_.faceOwner()[facei] == polygon;
            visit(facei, e, owner == (ordered_->edge(e).left == cell) ? 1 : -1);
        }
    }
}

std::vector<double> Domain::fromFaces(const surfaceScalarField& values, bool flux) const
{
    std::vector<double> result(ordered_->nEdges(), 0);
    forEachSide(
        [&](label facei, int e, int sign)
        {
            onFace(mesh_, values, values.boundaryField(), facei,
                   [&](scalar value) { result[e] = (flux ? sign : 1) * value; });
        });
    return result;
}

std::vector<double> Domain::fluxEverywhere(const surfaceScalarField& flux) const
{
    std::vector<double> result = fromFaces(flux, true);
    nm::exchangeFluxes(*ordered_, ranks_, result.data());
    return result;
}

tmp<surfaceScalarField> Domain::toFaces(const double* values, bool flux, const word& name,
                                        const dimensionSet& dimensions) const
{
    auto result =
        makeTmp<surfaceScalarField>(IOobject(name, nameOfTime(mesh_.time()), mesh_,
                                             IOobject::NO_READ, IOobject::NO_WRITE, false),
                                    mesh_, dimensionedScalar(dimensions, Zero));
    markAsFlux(result.ref(), flux);
    scalarField& internal = result.ref().primitiveFieldRef();
    auto& boundary = result.ref().boundaryFieldRef();
    forEachSide(
        [&](label facei, int e, int sign)
        {
            onFace(mesh_, internal, boundary, facei,
                   [&](scalar& value) { value = (flux ? sign : 1) * values[e]; });
        });
    return result;
}

tmp<surfaceScalarField> Domain::toVolumeFlux(std::vector<double> areas, const word& name) const
{
    const scalar thickness = gSum(mesh_.cellVolumes()) / gSum(Geometry::New(mesh_).areas());
    for (double& value : areas)
        value *= thickness;
    return toFaces(areas.data(), true, name, dimVolume / dimTime);
}

} // namespace Foam::sphere
