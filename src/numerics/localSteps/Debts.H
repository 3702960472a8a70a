// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/localSteps/ClassEquations.H"

namespace sphereNumerics
{

//- The correction at the border of a class can take a cell out of its bounds. The cell is then held at
//  the bound, and *owes* the excess. When all cells are at one time again, each passes its debt to
//  its neighbours in the measure of their room, until all is paid. So both mass and bounds are kept.
class Debts
{
    const PackedMesh& mesh_;

    //- For each field and cell, an amount; empty until there is any
    std::vector<Array> owed_;
    bool any_ = false;

    void pass(ClassEquations& equations, std::size_t field, std::vector<int>& changed);

public:
    //- In the units of the fluxes
    Array areas;

    explicit Debts(const PackedMesh& mesh);

    //- Add an amount to each of a cell's fields
    void add(ClassEquations& equations, const std::vector<double*>& fields, int cell,
             const double* amounts);

    //- Adds the cells that it changes to a list. False if the debts would not go away. Collective.
    bool pay(ClassEquations& equations, std::vector<int>& changed);
};

} // namespace sphereNumerics
