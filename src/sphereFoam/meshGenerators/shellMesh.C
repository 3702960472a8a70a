// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/meshGenerators/shellMesh.H"
#include "sphereFoam/geometry/Shell.H"
#include "sphereFoam/messages/messages.H"
#include "sphereFoam/meshGenerators/selecting.H"
#include "sphereFoam/output/writing.H"

#include "OSspecific.H"
#include "Time.H"
#include "wallPolyPatch.H"

#include <filesystem>
#include <numeric>
#include <set>

namespace Foam::sphere
{

namespace
{

//- The shell is about as thick as a cell is wide, to keep flat faces clear of the mid-surface; with
//  refinement, between the extremes. A region has the whole mesh's points, to the last bit.
scalar halfThicknessFor(const MeshGenerator& generator)
{
    if (!generator.refined()) return min(0.1, Foam::sqrt(nm::pi / generator.nWhole()));
    const nm::Polygons& polygons = generator.polygons();
    nm::Interval sizes;
    for (int cell = 0; cell < polygons.size(); ++cell)
    {
        const nm::Vec3& first = polygons.vertices[polygons.corner(cell, 0)];
        double size = 0;
        for (int k = 1; k < polygons.nSides(cell); ++k)
            size = std::max(size, nm::length(polygons.vertices[polygons.corner(cell, k)] - first));
        sizes.include(size);
    }
    return min(0.1, max(Foam::sqrt(sizes.low * sizes.high) / 3, sqr(sizes.high) / 4));
}

} // namespace

autoPtr<polyMesh> shellMesh(const Time& runTime, const MeshGenerator& generator, scalar radius,
                            const wordList& walls)
{
    const nm::Polygons& polygons = generator.polygons();
    const label nCells = polygons.size();
    const auto nVertices = static_cast<label>(polygons.vertices.size());
    labelList nRim(sideNames().size(), 0);
    for (const int patch : polygons.patches)
    {
        if (patch >= 0) ++nRim[patch];
    }
    const label nAllRim = std::accumulate(nRim.begin(), nRim.end(), label(0));
    const label nInternal = (static_cast<label>(polygons.corners.size()) - nAllRim) / 2;
    labelList nextOfRim(nRim.size());
    std::exclusive_scan(nRim.begin(), nRim.end(), nextOfRim.begin(), nInternal + 2 * nCells);

    const scalar halfThickness = halfThicknessFor(generator);
    pointField points(2 * nVertices);
    for (label i = 0; i < nVertices; ++i)
    {
        points[i] = radius * (1 - halfThickness) * toVector(polygons.vertices[i]);
        points[nVertices + i] = radius * (1 + halfThickness) * toVector(polygons.vertices[i]);
    }

    faceList faces(nInternal + 2 * nCells + nAllRim);
    labelList owner(faces.size());
    labelList neighbour(nInternal);
    const std::vector<nm::Side> opposite = nm::opposingSides(polygons);
    std::vector<std::pair<int, int>> higher;
    label facei = 0;
    for (int cell = 0; cell < nCells; ++cell)
    {
        face& inner = faces[nInternal + cell];
        face& outer = faces[nInternal + nCells + cell];
        owner[nInternal + cell] = owner[nInternal + nCells + cell] = cell;
        const int n = polygons.nSides(cell);
        inner.setSize(n);
        outer.setSize(n);
        higher.clear();
        const auto setSide = [&](label at, int k)
        {
            const label a = polygons.corner(cell, k);
            const label b = polygons.corner(cell, k + 1);
            faces[at] = face({a, b, nVertices + b, nVertices + a});
            owner[at] = cell;
        };
        for (int k = 0; k < n; ++k)
        {
            inner[k] = polygons.corner(cell, n - k);
            outer[k] = nVertices + polygons.corner(cell, k);
            const int other = opposite[polygons.start[cell] + k].cell;
            if (other > cell) higher.emplace_back(other, k);
            if (other < 0) setSide(nextOfRim[polygons.patchOf(cell, k)]++, k);
        }
        std::sort(higher.begin(), higher.end());
        for (const auto& [other, k] : higher)
        {
            setSide(facei, k);
            neighbour[facei++] = other;
        }
    }

    autoPtr<polyMesh> mesh(new polyMesh(IOobject(polyMesh::defaultRegion, runTime.constant(),
                                                 runTime, IOobject::NO_READ, IOobject::AUTO_WRITE),
                                        std::move(points), std::move(faces), std::move(owner),
                                        std::move(neighbour)));
    List<polyPatch*> patches(2);
    forAll(patches, i)
    {
        patches[i] = new polyPatch(i == 0 ? "inner" : "outer", nCells, nInternal + i * nCells, i,
                                   mesh->boundaryMesh(), polyPatch::typeName);
    }
    forAll(nRim, side)
    {
        if (nRim[side] == 0) continue;
        const word& name = sideNames()[side];
        patches.append(
            polyPatch::New(contains(walls, name) ? wallPolyPatch::typeName : polyPatch::typeName,
                           name, nRim[side], nextOfRim[side] - nRim[side], patches.size(),
                           mesh->boundaryMesh())
                .ptr());
    }
    mesh->addPatches(patches);
    return mesh;
}

namespace
{

namespace fs = std::filesystem;

//- Whether a file or directory in polyMesh is of no use to another mesh
bool belongsToMesh(fs::path name)
{
    static const std::set<std::string> names{
        "points",        "faces",      "owner",      "neighbour",  "cells",
        "boundary",      "pointZones", "faceZones",  "cellZones",  "sets",
        "meshModifiers", "cellLevel",  "pointLevel", "level0Edge", "refinementHistory",
        "surfaceIndex"};
    return names.count((name.extension() == ".gz" ? name.replace_extension() : name).string()) > 0;
}

//- A link is replaced, and what it leads to is left alone
void copyOtherFiles(const fs::path& from, const fs::path& to, std::error_code& failure)
{
    if (!fs::is_directory(fs::symlink_status(from))) return;
    for (const fs::directory_entry& file : fs::directory_iterator(from, failure))
    {
        const fs::path name = file.path().filename();
        if (!failure && !belongsToMesh(name))
            fs::copy(file, to / name, fs::copy_options::recursive | fs::copy_options::copy_symlinks,
                     failure);
    }
}

} // namespace

void replaceMesh(const polyMesh& mesh)
{
    const std::string target = mesh.time().path() / mesh.time().constant() / polyMesh::meshSubDir;
    const std::string previous = target + ".previous";
    const std::string discarded = target + ".discarded";
    std::error_code failure;
    std::error_code ignored;
    const auto present = [&](const std::string& path)
    { return fs::exists(fs::symlink_status(path, ignored)); };

    // A previous mesh that is still there is the last whole one: an earlier run was cut short.
    if (present(previous)) fs::remove_all(target, failure);
    if (present(target) && !failure) fs::rename(target, previous, failure);
    if (failure) refuse("Cannot replace " + target + ". Check its permissions.");

    const auto putBack = [&]
    {
        fs::remove_all(target, ignored);
        fs::rename(previous, target, ignored);
    };
    const FullPrecision everyDigit;
    bool written = false;
    try
    {
        written = succeeds([&] { return mesh.write(); }) && hasRoom(mesh.time());
    }
    catch (const std::bad_alloc&)
    {
        putBack();
        throw;
    }
    if (written) copyOtherFiles(previous, target, failure);
    if (!written || failure)
    {
        putBack();
        refuseWrite(target);
    }
    fs::remove_all(discarded, ignored);
    fs::rename(previous, discarded, ignored);
    fs::remove_all(discarded, ignored);
}

} // namespace Foam::sphere
