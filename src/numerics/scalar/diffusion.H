// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/plumbing/SplitTerm.H"
#include "numerics/sources/Rate.H"

namespace sphereNumerics
{

//- Each of the diffusivities is an expression of position and time
std::unique_ptr<SplitTerm> diffusion(const PackedMesh& mesh, double radius,
                                     const std::vector<Rate>& diffusivities);

} // namespace sphereNumerics
