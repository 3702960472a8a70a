// SPDX-License-Identifier: GPL-3.0-or-later
// Which cells a sweep is for. With local steps, the cells are sorted into *classes* by the length of
// their steps, and a sweep advances one class: see localSteps/StepClasses.H.
#pragma once

#include "numerics/sweep/PacketSet.H"

#include <optional>

namespace sphereNumerics
{

//- An edge between one of this rank's own cells and a cell that takes shorter steps
struct ClassLink
{
    int cell;
    int edge;

    //- Among the links of all classes
    int place;

    //- 1 if the edge points out of the cell, else -1
    double outward;

    //- Where the two cells and the edge are in their windows
    int cellSlot;
    int otherSlot;
    int edgeSlot;

    int other;
};

struct StepClass
{
    //- Its number of steps to the longest step; and that of each cell's class, padded
    double nSubsteps;
    const double* substepsOfCells;

    //- The parts of the mesh's schedule that this rank's members and the links' cells need
    std::vector<PackedMesh::Task> schedule;

    //- Those that have a member on either side, in the order of their cells
    std::vector<ClassLink> links;

    bool has(int cell) const { return substepsOfCells[cell] == nSubsteps; }
};

//- One step of a class, and what its sweep records
struct ClassSweep
{
    const StepClass* cells;
    double dt;

    //- Each member's Courant number over the step. Unless `afresh`, it keeps the greater of that
    //  and what it has.
    double* rates;
    bool afresh;

    //- For each link, `stride` apart: what has left its cell by that cell's own step, less what
    //  has by the other cell's steps. After the fields comes the first one's value in the cell when its step began.
    double* mismatch;
    std::ptrdiff_t stride;
};

struct Scope
{
    //- The rest are skipped
    std::reference_wrapper<const PacketSet> active;

    std::optional<ClassSweep> ofClass;

    // NOLINTNEXTLINE(google-explicit-constructor)
    Scope(const PacketSet& cells = allPackets, const std::optional<ClassSweep>& sweep = {})
        : active(cells), ofClass(sweep)
    {
    }
};

//- For sweeps that serve only to find each cell's greatest Courant number over the step
class RateSurvey
{
    Array ones_;
    StepClass all_;

public:
    Array rates;

    explicit RateSurvey(const PackedMesh& mesh)
        : ones_(mesh.nCells(), 1), all_{1, ones_.data(), mesh.schedule(), {}},
          rates(mesh.nCells(), 0)
    {
    }

    Scope scope() { return {allPackets, ClassSweep{&all_, 0, rates.data(), false, nullptr, 0}}; }
};

} // namespace sphereNumerics
