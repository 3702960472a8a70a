// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Ranks.H"
#include "numerics/mesh/OrderedMesh.H"
#include "numerics/sweep/Window.H"

#include <cstring>

namespace sphereNumerics
{

//- An OrderedMesh, laid out for vector instructions.
//
//  Cells and edges come in runs. In a *regular* run the neighbours lie at fixed offsets, so one set
//  of links serves it, and nothing is gathered. Round most of a web's ring, so does one packet's
//  geometry. Otherwise each packet has its own records, whose rows hold one value a lane.
//
//  A step has five stages. The schedule interleaves them, each trailing the one before by a ring
//  or so. What passes between them therefore fits a small window, indexed modulo its size, that
//  stays in cache.
class PackedMesh
{
public:
    static constexpr int longestRun = 512;

    //- No regular run reaches across a multiple of this, so none wraps round a window
    static constexpr int smallestWindow = 4096;

    //- A packet's geometry is counted in rows of floats. It starts with two rows of doubles.
    enum CellRow
    {
        inverseArea = 0,
        ownedArea = 2,
        nCellRows = 4
    };

    //- Then come the SideWeights of each side. They act on differences, so floats keep a constant
    //  exact. Last, unless the run is regular, each side has a row of `outward`: see runs-inl.H.
    enum SideRow
    {
        wx,
        wy,
        dx,
        dy,
        nSideRows
    };

    //- Rows of a cell's links, for each side. `state` is where its value goes in the edge window.
    enum LinkRow
    {
        neighbour,
        edge,
        state,
        nLinkRows
    };

    struct Run
    {
        int first;
        int count;
        int nSides;
        bool regular;

        //- Where its records start. An edge's links are two rows: left and right.
        std::size_t geometry;
        std::size_t links;

        //- From one packet's geometry to the next; 0 if they share it
        int geometryStride = 0;

        //- See rimOf
        int firstOfRim = 0;
        int endOfRim = 0;

        //- In a part of a regular run: how far its first is from the one that the record describes
        int shift = 0;

        //- Where it starts in its window
        int slot = 0;

        //- About how far on its like is in the next ring. A sweep that skips cells will probably
        //  not skip that, so it is the place to prefetch.
        int ahead = 0;
    };

    //- An edge of the rim, with its place in the ordered mesh's
    struct OnRim
    {
        int place;
        int edge;
        int cell;
        bool owned;

        //- Where the edge and its cell are in their windows
        int edgeSlot = 0;
        int cellSlot = 0;
    };

    struct PartOfRim
    {
        const OnRim* first;
        const OnRim* beyond;

        const OnRim* begin() const { return first; }
        const OnRim* end() const { return beyond; }
    };

    enum class Stage
    {
        prepare,     // Cells: each on its own, before any other stage reads it
        reconstruct, // Cells: reads u, writes to the edges
        solve,       // Edges: reads both cells
        collect,     // Cells: reads the edges
        update       // Cells: reads the edges, and what `collect` left in the neighbours
    };

    struct Task
    {
        Stage stage;
        Run run;
    };

    //- `areas` are those of the cells in the units of the flux. The others must outlive this.
    PackedMesh(const OrderedMesh& mesh, const std::vector<double>& areas, const Ranks& ranks);

    const OrderedMesh& ordered() const { return ordered_; }

    //- The ranks that share the sphere with this part of it
    const Ranks& ranks() const { return ranks_; }

    //- With padding: the sizes that arrays must have
    int nCells() const { return nCells_; }
    int nEdges() const { return nEdges_; }

    const std::vector<Run>& cellRuns() const { return cellRuns_; }
    const std::vector<Run>& edgeRuns() const { return edgeRuns_; }
    const std::vector<Task>& schedule() const { return schedule_; }
    const float* geometry() const { return geometry_.data(); }
    const int* links() const { return links_.data(); }

    //- The edges of the rim that a run has, or that its cells do.
    //  To the kernels, a cell is its own neighbour across those.
    PartOfRim rimOf(const Run& run) const
    {
        return {onRim_.data() + run.firstOfRim, onRim_.data() + run.endOfRim};
    }

    PartOfRim rimOfCells(int first, int count) const;

    //- Some of a run's packets
    Run partOf(const Run& run, int first, int count) const;

    double inverseAreaOf(const Run& run, int cell) const
    {
        const std::size_t i = cell - run.first + run.shift;
        double value = 0;
        std::memcpy(&value,
                    &geometry_[run.geometry + i / packet * run.geometryStride + 2 * (i % packet)],
                    sizeof value);
        return value;
    }

    Window cellWindow() const { return cellWindow_; }
    Window edgeWindow() const { return edgeWindow_; }

    //- The share of cells that are in regular runs
    double regularShare() const;

private:
    const OrderedMesh& ordered_;
    const Ranks& ranks_;
    int nCells_;
    int nEdges_;
    Window cellWindow_;
    Window edgeWindow_;
    std::vector<Run> cellRuns_;
    std::vector<Run> edgeRuns_;
    std::vector<Task> schedule_;
    ArrayOf<float> geometry_;
    std::vector<int> links_;
    std::vector<OnRim> onRim_;

    void packCells(const OrderedMesh& mesh, const std::vector<double>& areas);
    void packEdges(const OrderedMesh& mesh);
    void findRim();
    void plan();
    void findSlots();
    void findLeads();
    void placeStates();
    void markConsecutive();
};

using Run = PackedMesh::Run;
using OnRim = PackedMesh::OnRim;

} // namespace sphereNumerics
