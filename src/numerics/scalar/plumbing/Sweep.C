// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/plumbing/Sweep.H"

namespace sphereNumerics
{

Sweep::Sweep(const PackedMesh& packed, EdgeFlux& flux, const Step& step, Array& scratch)
    : mesh(packed), basis(flux.basis()), rim(step.rim), role(step.role), u(step.u),
      amount(step.amount()), next(step.next), dt(step.length()),
      cellStride(mesh.cellWindow().stride())
{
    const Coefficients& mean = flux.over(step.from, step.to);
    velocities = mean.row(0);
    coefficients = role.is<role::Passive>() ? velocities : role.weighting().flux;
    coefficientStride = mean.stride;

    const std::ptrdiff_t edgeStride = mesh.edgeWindow().stride();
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
