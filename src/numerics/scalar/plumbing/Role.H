// SPDX-License-Identifier: GPL-3.0-or-later
// What a field is to a flow that compresses. The equations are in Compression.C.
#pragma once

#include "numerics/scalar/plumbing/EdgeRecord.H"
#include "numerics/scalar/plumbing/ScalarBoundary.H"

#include <map>
#include <variant>

namespace sphereNumerics
{

struct DensityWeighting
{
    //- What is conserved in each cell
    const double* amount;

    //- What the state on each edge is multiplied by
    const double* flux;

    //- A cell's new amount lies between the products of these with its bounds on u
    const double* least;
    const double* greatest;
};

//- The density's unlimited fluxes, by each reconstruction that has found them
using DensityFluxes = std::map<const void*, Array>;

namespace role
{

//- The flow does not compress
struct Passive
{
};

struct AmountPerArea : DensityWeighting
{
};

struct Density : DensityWeighting
{
    //- A further lower bound
    const double* floor;

    // Where its fluxes go, for its mixing ratios
    EdgeRecord& record;
    DensityFluxes& unlimited;
};

struct MixingRatio : DensityWeighting
{
    //- At the start of the step
    const double* density;
    const ScalarBoundary& densityBoundary;
    DensityFluxes& unlimited;
};

} // namespace role

struct Role : std::variant<role::Passive, role::AmountPerArea, role::Density, role::MixingRatio>
{
    template<class Kind>
    bool is() const
    {
        return std::holds_alternative<Kind>(*this);
    }

    template<class Kind>
    const Kind& as() const
    {
        return std::get<Kind>(*this);
    }

    //- Unless it is passive
    const DensityWeighting& weighting() const
    {
        if (is<role::Density>()) return as<role::Density>();
        if (is<role::MixingRatio>()) return as<role::MixingRatio>();
        return as<role::AmountPerArea>();
    }

    //- Turn some cells' bounds on u into bounds on the new amount
    void scaleBounds(int first, int count, double* lowest, double* highest) const
    {
        if (is<role::Passive>()) return;
        const DensityWeighting& w = weighting();
        for (int i = 0, cell = first; i < count; ++i, ++cell)
        {
            lowest[i] = std::min(w.least[cell] * lowest[i], w.greatest[cell] * lowest[i]);
            highest[i] = std::max(w.least[cell] * highest[i], w.greatest[cell] * highest[i]);
        }
        for (int i = 0; is<role::Density>() && i < count; ++i)
            lowest[i] = std::max(lowest[i], as<role::Density>().floor[first + i]);
    }
};

} // namespace sphereNumerics
