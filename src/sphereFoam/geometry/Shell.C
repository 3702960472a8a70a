// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/geometry/Shell.H"
#include "sphereFoam/messages/messages.H"

#include "Time.H"
#include "processorPolyPatch.H"

#include <array>
#include <set>

namespace Foam::sphere
{
namespace
{

//- How far, relatively, the mid-surface may stray from a sphere
constexpr scalar roundness = 1e-4;

//- The outermost of each cell's boundary faces
labelList outerFaces(const polyMesh& mesh)
{
    labelList count(mesh.nCells(), 0);
    labelList outer(mesh.nCells(), -1);
    scalarField height(mesh.nCells(), -1);
    const pointField& points = mesh.points();
    const faceList& faces = mesh.faces();
    const labelList& owners = mesh.faceOwner();
    for (const polyPatch& patch : mesh.boundaryMesh())
    {
        if (isA<processorPolyPatch>(patch)) continue;
        for (label facei = patch.start(); facei < patch.start() + patch.size(); ++facei)
        {
            const label celli = owners[facei];
            const face& f = faces[facei];
            scalar mean = 0;
            for (const label pointi : f)
                mean += magSqr(points[pointi]);
            mean /= f.size();
            ++count[celli];
            if (mean <= height[celli]) continue;
            height[celli] = mean;
            outer[celli] = facei;
        }
    }
    if (returnReduce(count.empty() ? 2 : count[findMin(count)], minOp<label>()) < 2)
        refuseMesh(mesh, "it has several layers: some cells do not touch both the inner and the "
                         "outer boundary");
    return outer;
}

//- Whether two sides of the rim lie on each other, with or without the same points
bool hasSeam(const nm::Polygons& polygons)
{
    std::set<std::array<float, 3>> middles;
    for (int cell = 0; cell < polygons.size(); ++cell)
    {
        for (int k = 0; k < polygons.nSides(cell); ++k)
        {
            if (polygons.patchOf(cell, k) < 0) continue;
            const nm::Vec3 p = polygons.vertices[polygons.corner(cell, k)]
                               + polygons.vertices[polygons.corner(cell, k + 1)];
            if (!middles.insert({float(p.x + 4), float(p.y + 4), float(p.z + 4)}).second
                && nm::length(polygons.vertices[polygons.corner(cell, k)]
                              - polygons.vertices[polygons.corner(cell, k + 1)])
                       > 1e-5)
                return true;
        }
    }
    return false;
}

vector fittedCentre(const std::vector<nm::Vec3>& points)
{
    const scalar n = returnReduce(scalar(points.size()), sumOp<scalar>());
    vector mean(Zero);
    for (const nm::Vec3& p : points)
        mean += toVector(p) / n;
    reduce(mean, sumOp<vector>());
    tensor spread(Zero);
    vector skew(Zero);
    for (const nm::Vec3& p : points)
    {
        const vector d = toVector(p) - mean;
        spread += d * d;
        skew += d * magSqr(d) / 2;
    }
    reduce(spread, sumOp<tensor>());
    reduce(skew, sumOp<vector>());
    const scalar size = tr(spread);
    return det(spread / size) < SMALL ? mean : mean + (inv(spread / size) & skew) / size;
}

//- The least and the greatest distance from a centre
vector2D distances(const std::vector<nm::Vec3>& points, const vector& centre)
{
    vector2D found(-VGREAT, 0);
    for (const nm::Vec3& p : points)
    {
        const scalar r = mag(toVector(p) - centre);
        found = max(found, vector2D(-r, r));
    }
    reduce(found, maxOp<vector2D>());
    return {-found.x(), found.y()};
}

//- The least and the greatest
vector2D radiiOf(const polyMesh& mesh, const std::vector<nm::Vec3>& points)
{
    const auto round = [](const vector2D& r) { return r.y() - r.x() < roundness * r.y(); };
    const vector2D r = distances(points, Zero);
    if (round(r)) return r;

    const vector centre = fittedCentre(points);
    if (round(distances(points, centre)))
    {
        refuseMesh(mesh, nm::text("it is off centre, round (", centre.x(), ' ', centre.y(), ' ',
                                  centre.z(), "); transformPoints -translate can move it"));
    }
    refuseMesh(mesh, nm::text("it is not a sphere: its mid-surface lies from ", r.x(), " to ",
                              r.y(), " away from the origin"));
}

} // namespace

void refuseMesh(const polyMesh& mesh, const std::string& reason)
{
    refuse(nm::text(
        "Cannot use the mesh in ", mesh.time().path() / mesh.facesInstance() / mesh.meshDir(),
        ", as ", reason,
        ".\nIt must be all or part of a spherical shell, one cell thick, centred on the origin.",
        " sphereMesh makes one."));
}

Shell::Shell(const polyMesh& mesh)
{
    const faceList& faces = mesh.faces();
    const pointField& points = mesh.points();

    labelList vertexOf(mesh.nPoints(), -1);
    int nVertices = 0;
    polygons.corners.reserve(2 * static_cast<std::size_t>(mesh.nInternalFaces()));
    polygons.start.reserve(mesh.nCells() + 1);
    for (const label facei : outerFaces(mesh))
    {
        for (const label pointi : faces[facei])
        {
            if (vertexOf[pointi] < 0) vertexOf[pointi] = nVertices++;
            polygons.corners.push_back(static_cast<int>(vertexOf[pointi]));
        }
        polygons.closeCell();
    }
    polygons.vertices.resize(nVertices);
    sideFaces.setSize(static_cast<label>(polygons.corners.size()), -1);

    // A side face rises from an inner point to an outer one, runs back along the owner's side,
    // and descends.
    bool prisms = true;
    const labelList& owners = mesh.faceOwner();
    const labelList& neighbours = mesh.faceNeighbour();
    const auto attach = [&](label facei, label celli, label from, label to)
    {
        const int cell = static_cast<int>(celli);
        for (int k = 0; k < polygons.nSides(cell); ++k)
        {
            if (polygons.corner(cell, k) != from || polygons.corner(cell, k + 1) != to) continue;
            sideFaces[polygons.start[cell] + k] = facei;
            return;
        }
        prisms = false;
    };
    const auto readSide = [&](label facei)
    {
        const face& f = faces[facei];
        label k = 0;
        while (k < f.size() && !(vertexOf[f[k]] < 0 && vertexOf[f.nextLabel(k)] >= 0))
            ++k;
        prisms = prisms && f.size() == 4 && k < 4 && vertexOf[f[(k + 2) % 4]] >= 0
                 && vertexOf[f[(k + 3) % 4]] < 0;
        if (!prisms) return;
        const label to = vertexOf[f[(k + 1) % 4]];
        const label from = vertexOf[f[(k + 2) % 4]];
        polygons.vertices[to] = toVec3((points[f[k]] + points[f[(k + 1) % 4]]) / 2);
        polygons.vertices[from] = toVec3((points[f[(k + 3) % 4]] + points[f[(k + 2) % 4]]) / 2);
        attach(facei, owners[facei], from, to);
        if (facei < neighbours.size()) attach(facei, neighbours[facei], to, from);
    };
    for (label facei = 0; facei < mesh.nInternalFaces(); ++facei)
        readSide(facei);
    // A boundary face has outer points only, none, or else is a side.
    labelList nInner(mesh.nCells(), 0);
    for (const polyPatch& patch : mesh.boundaryMesh())
    {
        for (label facei = patch.start(); facei < patch.start() + patch.size(); ++facei)
        {
            const face& f = faces[facei];
            const auto nOuter =
                std::count_if(f.begin(), f.end(), [&](label i) { return vertexOf[i] >= 0; });
            const bool between = isA<processorPolyPatch>(patch);
            if (nOuter == 0 && !between) ++nInner[owners[facei]];
            if (!between && (nOuter == 0 || nOuter == f.size())) continue;
            readSide(facei);
            if (between) continue;
            if (patch.coupled() || patch.type() == "wedge")
                refuseMesh(mesh, "its patch " + patch.name() + " is of type " + patch.type()
                                     + ", not patch or wall");
            polygons.patches.resize(polygons.corners.size(), -1);
            for (int i = polygons.start[owners[facei]]; i < polygons.start[owners[facei] + 1]; ++i)
            {
                if (sideFaces[i] == facei) polygons.patches[i] = static_cast<int>(patch.index());
            }
        }
    }
    closed = returnReduce(polygons.patches.empty(), andOp<bool>());
    if (!returnReduce(prisms && !contains(sideFaces, -1) && !contains(nInner, 0), andOp<bool>()))
    {
        refuseMesh(mesh, "it is far off centre, or its cells are not prisms that reach from the "
                         "inner to the outer boundary");
    }

    const vector2D radii = radiiOf(mesh, polygons.vertices);
    radius = (radii.x() + radii.y()) / 2;
    roughness = (radii.y() - radii.x()) / radius;
    for (nm::Vec3& vertex : polygons.vertices)
        vertex = nm::unit(vertex);
    if (!closed && returnReduce(hasSeam(polygons), orOp<bool>()))
        refuseMesh(mesh, "it has a seam or a baffle, where two boundary faces lie on each other; "
                         "stitchMesh can join them");
}

} // namespace Foam::sphere
