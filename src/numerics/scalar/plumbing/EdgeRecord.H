// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/sweep/PackedMesh.H"

namespace sphereNumerics
{

//- What crossed each edge during a step
struct EdgeRecord
{
    Array godunov;

    //- Added to Godunov's flux
    Array correction;

    //- The reconstructed states at the middle of the step, unless these are left empty
    Array left;
    Array right;

    explicit EdgeRecord(const PackedMesh& mesh) : godunov(mesh.nEdges()), correction(godunov) {}
};

} // namespace sphereNumerics
