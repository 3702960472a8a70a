// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/sweep/PackedMesh.H"

namespace sphereNumerics
{

//- What the choice of classes goes by. A rate is a Courant number over the step.
struct StepDemands
{
    //- For this rank's own cells: rates that they are not expected to pass
    Array rates;

    //- The rates that they have
    Array present;

    //- The rate that the shortest step must meet, and that which one step for all would have to
    double greatestRate;
    double singleRate;

    //- The rate of the longest step that the run allows
    double leastRate;

    //- Whether to have classes even if they cost more than they save
    bool regardless;
};

//- For each cell, the halo's too: its steps to the longest step, a power of two. Empty if one step
//  for all is about as cheap. Neither the numbering nor the ranks affect it. Collective.
Array planSubsteps(const PackedMesh& mesh, const StepDemands& demands);

//- Replace each cell's value by combine(it, its neighbour's), for each neighbour. Collective.
template<class Combine>
void spreadByALayer(const PackedMesh& mesh, Array& values, const Combine& combine)
{
    const OrderedMesh& ordered = mesh.ordered();
    const Array before = values;
    for (int e = 0; e < ordered.nEdges(); ++e)
    {
        const OrderedMesh::Edge& edge = ordered.edge(e);
        if (edge.right < 0 || before[edge.left] == before[edge.right]) continue;
        values[edge.left] = combine(values[edge.left], before[edge.right]);
        values[edge.right] = combine(values[edge.right], before[edge.left]);
    }
    mesh.ranks().exchange({values.data()});
}

} // namespace sphereNumerics
