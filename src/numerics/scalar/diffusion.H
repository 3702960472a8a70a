// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/expressions/Quantity.H"
#include "numerics/scalar/plumbing/SplitTerm.H"

namespace sphereNumerics
{

struct Diffusivity
{
    int field;

    //- For each cell, the halo's too
    Quantity values;
};

std::unique_ptr<SplitTerm> diffusion(const PackedMesh& mesh, double radius,
                                     std::vector<Diffusivity> diffusivities);

} // namespace sphereNumerics
