// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Ranks.H"
#include "numerics/mesh/OrderedMesh.H"

namespace sphereNumerics
{

//- Give the edges of the halo's cells their owners' fluxes. Collective.
void exchangeFluxes(const OrderedMesh& mesh, const Ranks& ranks, double* fluxes);

} // namespace sphereNumerics
