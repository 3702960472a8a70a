// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/geometry/Shell.H"

namespace Foam::sphere
{

//- A rank's polygons, followed by copies of other ranks' that lie round them. A layer is all the
//  cells that touch a vertex of what came before, whichever rank holds them.
struct Halo
{
    sphereNumerics::Polygons polygons;

    //- For each rank: the polygons that it has copied from this one, and that it supplied
    labelListList sent;
    labelListList received;

    //- Collective
    Halo(const polyMesh& mesh, const Shell& shell, int nLayers);
};

} // namespace Foam::sphere
