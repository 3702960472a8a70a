// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/input/reading.H"
#include "sphereFoam/parallel/Halo.H"

#include "Time.H"
#include "surfaceFields.H"

namespace Foam::sphere
{
namespace
{

//- The value on a face of the mesh, internal or not
template<class Internal, class Boundary>
auto& onFace(const fvMesh& mesh, Internal& internal, Boundary& boundary, label facei)
{
    if (mesh.isInternalFace(facei)) return internal[facei];
    const label patchi = mesh.boundaryMesh().whichPatch(facei);
    return boundary[patchi][facei - mesh.boundaryMesh()[patchi].start()];
}

} // namespace

Domain::Domain(const fvMesh& mesh, const Shell& shell, int haloLayers) : mesh_(mesh), shell_(shell)
{
    Halo halo(mesh, shell, haloLayers);
    const nm::EdgeShape shape = nm::classifyEdges(shell.polygons, ranks_);
    surface_ =
        std::make_unique<nm::Surface>(std::move(halo.polygons), shape, shell.polygons.size());
    for (labelListList* lists : {&halo.sent, &halo.received})
    {
        for (labelList& cells : *lists)
        {
            for (label& cell : cells)
                cell = surface_->cellOf(static_cast<int>(cell));
        }
    }
    ranks_.connect(halo.sent, halo.received);

    for (int e = 0; e < surface_->nEdges(); ++e)
    {
        const nm::Surface::Edge& edge = surface_->edge(e);
        if (edge.right >= 0 || !surface_->owned(edge.left)) continue;
        refuseMesh(mesh,
                   "the points of its processor patches do not match exactly; decompose it again");
    }
}

nm::Region Domain::region(Measure measure) const
{
    auto found = layouts_.find(measure);
    if (found == layouts_.end())
    {
        std::vector<double> sizes(surface_->nCells());
        for (int cell = 0; cell < surface_->nCells(); ++cell)
        {
            sizes[cell] = sqr(shell_.radius) * surface_->area(cell);
        }
        if (measure == Measure::volume) sizes = fromCells(mesh_.cellVolumes());
        found = layouts_.emplace(measure, nm::Layout(*surface_, sizes)).first;
    }
    return {*surface_, found->second, ranks_};
}

std::vector<double> Domain::fromCells(const UList<scalar>& values) const
{
    std::vector<double> result(nm::padded(surface_->nCells()), 0);
    forAll(values, celli) result[surface_->cellOf(static_cast<int>(celli))] = values[celli];
    ranks_.exchange({result.data()});
    return result;
}

void Domain::toCells(const double* values, UList<scalar>& result) const
{
    forAll(result, celli) result[celli] = values[surface_->cellOf(static_cast<int>(celli))];
}

tmp<scalarField> Domain::averages(const nm::PointFunction& function, int refinements) const
{
    auto result = tmp<scalarField>::New(mesh_.nCells());
    toCells(nm::cellAverages(*surface_, function, refinements).data(), result.ref());
    return result;
}

template<class Visit>
void Domain::forEachSide(const Visit& visit) const
{
    const nm::Polygons& own = shell_.polygons;
    for (int polygon = 0; polygon < own.size(); ++polygon)
    {
        const int cell = surface_->cellOf(polygon);
        const int n = own.nSides(polygon);
        int turn = 0;
        while (own.corner(polygon, turn) != surface_->polygons().corner(cell, 0))
            ++turn;
        for (int k = 0; k < n; ++k)
        {
            const label facei = shell_.sideFaces[own.start[polygon] + (k + turn) % n];
            const int e = surface_->edgeOf(cell, k);
            const bool owner = mesh_.faceOwner()[facei] == polygon;
            visit(facei, e, owner == (surface_->edge(e).left == cell) ? 1 : -1);
        }
    }
}

std::vector<double> Domain::fromFaces(const surfaceScalarField& values, bool flux) const
{
    std::vector<double> result(surface_->nEdges(), 0);
    forEachSide(
        [&](label facei, int e, int sign)
        { result[e] = (flux ? sign : 1) * onFace(mesh_, values, values.boundaryField(), facei); });
    return result;
}

std::vector<double> Domain::fluxEverywhere(const surfaceScalarField& flux) const
{
    std::vector<double> result = fromFaces(flux, true);
    if (!Pstream::parRun()) return result;

    // Every rank starts a cell at the same corner, so the flux out of side k is a cell field.
    int mostSides = 0;
    for (int cell = 0; cell < surface_->nCells(); ++cell)
        mostSides = std::max(mostSides, surface_->nSides(cell));
    reduce(mostSides, maxOp<int>());
    std::vector<double> outflow(surface_->nCells());
    for (int k = 0; k < mostSides; ++k)
    {
        const auto forEachCell = [&](bool owned, const auto& visit)
        {
            for (int cell = 0; cell < surface_->nCells(); ++cell)
            {
                if (surface_->owned(cell) != owned || k >= surface_->nSides(cell)) continue;
                const int e = surface_->edgeOf(cell, k);
                visit(outflow[cell], result[e], surface_->edge(e).left == cell ? 1 : -1);
            }
        };
        forEachCell(true, [](double& out, double edge, int sign) { out = sign * edge; });
        ranks_.exchange({outflow.data()});
        forEachCell(false, [](double out, double& edge, int sign) { edge = sign * out; });
    }
    return result;
}

tmp<surfaceScalarField> Domain::toFaces(const double* values, bool flux, const word& name,
                                        const dimensionSet& dimensions) const
{
    auto result =
        tmp<surfaceScalarField>::New(IOobject(name, mesh_.time().timeName(), mesh_,
                                              IOobject::NO_READ, IOobject::NO_WRITE, false),
                                     mesh_, dimensionedScalar(dimensions, Zero));
    result.ref().setOriented(flux);
    scalarField& internal = result.ref().primitiveFieldRef();
    auto& boundary = result.ref().boundaryFieldRef();
    forEachSide([&](label facei, int e, int sign)
                { onFace(mesh_, internal, boundary, facei) = (flux ? sign : 1) * values[e]; });
    return result;
}

} // namespace Foam::sphere
