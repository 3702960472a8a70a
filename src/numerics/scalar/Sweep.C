// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/Sweep.H"

namespace sphereNumerics
{

Sweep::Sweep(const PackedMesh& packed, EdgeFlux& flux, const Step& step, Array& scratch)
    : mesh(packed), basis(flux.basis()), rim(step.rim), carriage(step.carriage), u(step.u),
      amount(step.amount()), next(step.next), dt(step.length()),
      cellStride(PackedMesh::stride(mesh.cellWindow()))
{
    const Coefficients& mean = flux.over(step.from, step.to);
    velocities = mean.row(0);
    coefficients = carriage ? carriage->flux : velocities;
    coefficientStride = mean.stride;

    const std::ptrdiff_t edgeStride = PackedMesh::stride(mesh.edgeWindow());
    const std::ptrdiff_t edgeTablesSize = std::ptrdiff_t{4} * basis.size * PackedMesh::longestRun;
    scratch.resize((2 + 2 * basis.size) * cellStride + 3 * edgeStride + packet + edgeTablesSize);
    left = scratch.data();
    right = left + edgeStride;
    speed = right + edgeStride + packet;
    lowest = speed + edgeStride;
    highest = lowest + cellStride;
    edgeTables = highest + cellStride;
    cellTable = edgeTables + edgeTablesSize;
}

} // namespace sphereNumerics
