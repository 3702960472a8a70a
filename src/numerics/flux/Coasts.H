// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Ranks.H"
#include "numerics/mesh/OrderedMesh.H"

namespace sphereNumerics
{

//- Keeps a current from crossing some edges of a mesh. All is collective.
class Coasts
{
    struct Graph;

    const OrderedMesh& mesh_;
    const Ranks& ranks_;
    std::shared_ptr<Graph> graph_;

public:
    //- closed(cell, k) is asked of the sides of owned cells. Either cell may close an edge.
    Coasts(const OrderedMesh& mesh, const Ranks& ranks,
           const std::function<bool(int cell, int k)>& closed);

    // The fluxes are those of a Velocity's sampler.

    void close(double* fluxes, int nGaussPoints) const;

    //- Make it the nearest current that crosses no coast and does not diverge.
    //  Returns the share of the kinetic energy that this removes.
    double removeDivergence(double* fluxes, int nGaussPoints) const;
};

} // namespace sphereNumerics
