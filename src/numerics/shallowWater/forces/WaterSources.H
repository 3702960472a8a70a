// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/plumbing/Water.H"
#include "numerics/sources/CellEquations.H"

namespace sphereNumerics::shallowWater
{

//- Expressions for the rates of depth and velocity. A change of depth leaves the velocity as it is.
class WaterSources
{
    CellEquations equations_;
    Array east_;
    Array north_;
    Array bottom_;

public:
    //- The fields that the rates are for, and may use
    enum Field
    {
        depth,
        east,
        north,
        bottom,
        nFields
    };

    WaterSources(const OrderedMesh& mesh, const std::vector<Rate>& rates);

    //- Advance those of the cells that are owned. No more water is taken than there is.
    void advance(const Stretches& cells, const Basin& basin, const Totals& totals, Water& water,
                 double from, double to);
};

} // namespace sphereNumerics::shallowWater
