// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/OrderedMesh.H"
#include "numerics/shallowWater/earthquake/BottomMotion.H"

namespace sphereNumerics::shallowWater
{

//- Displacements at a grid's points and at some times: linear in between, and 0 beyond the grid
struct UpliftGrid
{
    //- Ascending. Angles are in radians, with at least two of each.
    std::vector<double> lons;
    std::vector<double> lats;
    std::vector<double> times;

    //- One time after another, each row by row from the north
    std::vector<double> values;

    std::size_t nPoints() const { return lons.size() * lats.size(); }

    //- The means over cells of what each time adds to the one before, from `now` on
    std::vector<BottomMotion::Shift> shifts(const OrderedMesh& mesh, double now) const;
};

} // namespace sphereNumerics::shallowWater
