// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/meshGenerators/shellMesh.H"
#include "sphereFoam/geometry/Shell.H"
#include "sphereFoam/input/reading.H"
#include "sphereFoam/output/writing.H"

#include "OSspecific.H"
#include "Time.H"

#include <filesystem>
#include <set>

namespace Foam::sphere
{

autoPtr<polyMesh> shellMesh(const Time& runTime, const nm::Polygons& polygons, scalar radius)
{
    const label nCells = polygons.size();
    const auto nVertices = static_cast<label>(polygons.vertices.size());
    const auto nInternal = static_cast<label>(polygons.corners.size() / 2);

    // About as thick as a cell is wide, which keeps the flat faces clear of the mid-surface.
    const scalar halfThickness = min(0.1, Foam::sqrt(nm::pi / nCells));
    pointField points(2 * nVertices);
    for (label i = 0; i < nVertices; ++i)
    {
        points[i] = radius * (1 - halfThickness) * toVector(polygons.vertices[i]);
        points[nVertices + i] = radius * (1 + halfThickness) * toVector(polygons.vertices[i]);
    }

    faceList faces(nInternal + 2 * nCells);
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
        for (int k = 0; k < n; ++k)
        {
            inner[k] = polygons.corner(cell, n - k);
            outer[k] = nVertices + polygons.corner(cell, k);
            const int other = opposite[polygons.start[cell] + k].cell;
            if (other > cell) higher.emplace_back(other, k);
        }
        std::sort(higher.begin(), higher.end());
        for (const auto& [other, k] : higher)
        {
            const label a = polygons.corner(cell, k);
            const label b = polygons.corner(cell, k + 1);
            faces[facei] = face({a, b, nVertices + b, nVertices + a});
            owner[facei] = cell;
            neighbour[facei++] = other;
        }
    }

    auto mesh = autoPtr<polyMesh>::New(IOobject(polyMesh::defaultRegion, runTime.constant(),
                                                runTime, IOobject::NO_READ, IOobject::AUTO_WRITE),
                                       std::move(points), std::move(faces), std::move(owner),
                                       std::move(neighbour));
    List<polyPatch*> patches(2);
    forAll(patches, i)
    {
        patches[i] = new polyPatch(i == 0 ? "inner" : "outer", nCells, nInternal + i * nCells, i,
                                   mesh->boundaryMesh(), polyPatch::typeName);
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
