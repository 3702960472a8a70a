// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/Polygons.H"

#include "polyMesh.H"

namespace Foam::sphere
{

//- A shell mesh, or any part of one, as polygons on the unit sphere: one for each cell, in order
struct Shell
{
    sphereNumerics::Polygons polygons;

    //- The mesh's face on each side, in the order of the polygons' corners
    labelList sideFaces;

    scalar radius = 0;

    //- How far the points stray from the sphere, over its radius: this shows how they were rounded
    scalar roughness = 0;

    //- Whether no rank has a side on a patch
    bool closed = true;

    //- Collective. Stops with the reason if the mesh is no such shell.
    explicit Shell(const polyMesh& mesh);
};

[[noreturn]] void refuseMesh(const polyMesh& mesh, const std::string& reason);

inline sphereNumerics::Vec3 toVec3(const vector& v)
{
    return {v.x(), v.y(), v.z()};
}

inline vector toVector(const sphereNumerics::Vec3& v)
{
    return {v.x, v.y, v.z};
}

} // namespace Foam::sphere
