// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/WaterSweep.H"

#include <utility>

namespace sphereNumerics::shallowWater
{

WaterWindows carveWindows(const PackedMesh& mesh, Array& scratch)
{
    const std::ptrdiff_t cells = PackedMesh::stride(mesh.cellWindow());
    const std::ptrdiff_t edges = PackedMesh::stride(mesh.edgeWindow());
    const std::ptrdiff_t sides = 2 * edges + packet;
    scratch.resize(12 * cells + 8 * edges + 5 * sides);

    double* next = scratch.data();
    const auto one = [&](std::ptrdiff_t size) { return std::exchange(next, next + size); };
    const auto three = [&](std::ptrdiff_t size) { return Rows3{one(size), one(size), one(size)}; };
    return {one(cells),   three(cells), one(cells), one(cells),   one(cells),
            one(cells),   one(sides),   one(sides), three(sides), one(edges),
            three(edges), three(edges), one(edges), three(cells), one(cells)};
}

} // namespace sphereNumerics::shallowWater
