// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/Method.H"
#include "numerics/sources/BlockRows.H"
#include "numerics/systems/plumbing/LawMesh.H"

namespace sphereNumerics::systems
{

//- What passes between the stages of a sweep, and within them
class LawWindows
{
    std::ptrdiff_t cellStride_;
    Array cells_;
    Array edges_;
    Array speeds_;

public:
    //- From an edge's left state to its right one, and from one component to the next
    const std::ptrdiff_t toRight;
    const std::ptrdiff_t edgeStride;

    //- For a block of cells or edges: states for a law, what it gives, and slopes
    BlockRows states;
    BlockRows results;
    BlockRows slopes;

    explicit LawWindows(const LawMesh& on);

    //- The states either side of the edges, in the edges' axes
    double* sides(std::ptrdiff_t component) { return &edges_[component * edgeStride]; }

    //- Out of the left cells, times the edges' lengths. They take the place of the left states.
    double* fluxes(std::ptrdiff_t component) { return sides(component); }

    //- The fastest wave of each edge, times its length
    double* speeds() { return speeds_.data(); }

    //- For each cell: the part of a vector's own flux that is the same in every direction
    double* pressures(std::ptrdiff_t component) { return &cells_[component * cellStride_]; }
};

//- What the kernels of a step work on
struct LawSweep
{
    const LawMesh& on;
    const Method& method;
    LawWindows& windows;

    //- Valid in the halo too
    const State& start;
    State& result;

    //- 1 in the cells that fall back to order 1, and else 0
    const double* flat;

    //- For each component: the width of its range over the whole mesh
    std::vector<double> spreads;

    double from;
    double dt;

    double middle() const { return from + dt / 2; }
};

//- Call visit(part) for parts of a run that fit a Batch
template<class Visit>
void forBlocks(const PackedMesh& mesh, const Run& run, const Visit& visit)
{
    if (run.count <= Program::block) return visit(run);
    for (int first = run.first, end = first + run.count; first < end; first += Program::block)
        visit(mesh.partOf(run, first, std::min(Program::block, end - first)));
}

// The stages, for one block

void findSideStates(const LawSweep& sweep, const Run& cells);
void solveHll(const LawSweep& sweep, const Run& edges);

} // namespace sphereNumerics::systems
