// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/meshGenerators/MeshGenerator.H"

#include "polyMesh.H"

namespace Foam::sphere
{

//- The polygons as a shell one cell thick, with the patches inner and outer, and those of their rim
autoPtr<polyMesh> shellMesh(const Time& runTime, const MeshGenerator& generator, scalar radius,
                            const wordList& walls);

//- Write constant/polyMesh with every digit. The old mesh goes only once the new one is whole.
void replaceMesh(const polyMesh& mesh);

} // namespace Foam::sphere
