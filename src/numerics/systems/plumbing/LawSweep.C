// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/systems/plumbing/LawSweep.H"

namespace sphereNumerics::systems
{

namespace
{

//- How many sets of states a block has: a cell's probes or sides, or four for an edge
std::size_t setsOfStates(const PackedMesh& mesh)
{
    int most = 4;
    for (const Run& run : mesh.cellRuns())
        most = std::max(most, run.nSides);
    return most;
}

} // namespace

LawWindows::LawWindows(const LawMesh& on)
    : cellStride_(on.mesh.cellWindow().stride()), cells_(on.law.size() * cellStride_, 0),
      speeds_(on.mesh.edgeWindow().size, 0), toRight(on.mesh.edgeWindow().stride()),
      edgeStride(2 * toRight + packet), states(setsOfStates(on.mesh) * on.law.size()),
      results((setsOfStates(on.mesh) + 1) * (on.law.size() + 3 + on.law.positiveNames.size())),
      slopes(2 * static_cast<std::size_t>(on.law.size()))
{
    edges_.assign(on.law.size() * edgeStride, 0);
}

} // namespace sphereNumerics::systems
