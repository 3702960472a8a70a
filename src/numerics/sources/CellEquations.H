// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Stretches.H"
#include "numerics/mesh/OrderedMesh.H"
#include "numerics/sources/ExplicitBlock.H"
#include "numerics/sources/StiffCells.H"

namespace sphereNumerics
{

//- Ordinary differential equations in each cell of a mesh, which may be coupled and stiff.
//  Position is that of the centroid. What a cell gets depends on no other cell.
class CellEquations
{
    const OrderedMesh& mesh_;
    int nFields_;

    //- With the parts that depend on position alone as further variables, whose values are `fixed_`
    Array fixed_;
    std::vector<Rate> rates_;
    int nArrays_;
    ExplicitBlock explicit_;
    StiffCells stiff_;

    std::vector<Rate> hoisted(std::vector<Rate> rates);

public:
    CellEquations(const OrderedMesh& mesh, std::vector<Rate> rates, int nFields);

    const std::vector<Rate>& rates() const { return rates_; }

    //- Advance those of the cells that are owned. `scales` has, for each rate, its field's usual size.
    void advance(const Stretches& cells, const std::vector<double*>& fields,
                 const std::vector<double>& scales, double from, double to);
};

//- Throws the Error that names a rate's entry, and the time and place at which it `does` something
[[noreturn]] void reportRate(const Rate& rate, const std::string& does, double t,
                             const Vec3& place);

} // namespace sphereNumerics
