// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/EdgeRecord.H"
#include "numerics/scalar/ScalarRim.H"

#include <map>

namespace sphereNumerics
{

//- What a scheme needs besides, to take u through a step of a flow that compresses.
//  The equations are in Compression.C.
struct Carriage
{
    struct Density
    {
        const double* values;
        const ScalarRim& rim;
    };

    //- In each cell, what is conserved
    const double* amount;

    //- On each edge, what the state is multiplied by
    const double* flux;

    //- A cell's new amount lies between the products of these with its bounds on u
    const double* least;
    const double* greatest;

    //- If u is a mixing ratio: the density at the start of the step
    const Density* density = nullptr;

    //- If u is the density: a further lower bound, and where to put its fluxes
    const double* floor = nullptr;
    EdgeRecord* record = nullptr;

    //- In either case: the density's unlimited fluxes, by each reconstruction that has found them
    std::map<const void*, Array>* meanFluxes = nullptr;

    //- Turn some cells' bounds on u into bounds on the new amount
    void scale(int first, int count, double* lowest, double* highest) const
    {
        for (int i = 0, cell = first; i < count; ++i, ++cell)
        {
            lowest[i] = std::min(least[cell] * lowest[i], greatest[cell] * lowest[i]);
            highest[i] = std::max(least[cell] * highest[i], greatest[cell] * highest[i]);
        }
        for (int i = 0; floor && i < count; ++i)
            lowest[i] = std::max(lowest[i], floor[first + i]);
    }
};

} // namespace sphereNumerics
