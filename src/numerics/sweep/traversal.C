// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/sweep/traversal.H"

#include <utility>

namespace sphereNumerics
{

void traverse(const PackedMesh& mesh, Pass& pass)
{
    int prepared = 0;
    for (const auto& [stage, run, endOfCells] : mesh.schedule())
    {
        if (prepared < endOfCells) pass.prepare(std::exchange(prepared, endOfCells), endOfCells);
        switch (stage)
        {
        case PackedMesh::Stage::reconstruct: pass.reconstruct(run); break;
        case PackedMesh::Stage::solve: pass.solve(run); break;
        case PackedMesh::Stage::collect: pass.collect(run); break;
        case PackedMesh::Stage::update: pass.update(run); break;
        }
    }
}

} // namespace sphereNumerics
