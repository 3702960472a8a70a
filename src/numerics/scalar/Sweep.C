// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/Sweep.H"

namespace sphereNumerics
{

Sweep::Sweep(const PackedMesh& packed, EdgeFlux& flux, const Step& step, Array& scratch)
    : mesh(packed), basis(flux.basis()), rim(step.rim), u(step.u), next(step.next),
      dt(step.length()), cellStride(PackedMesh::stride(mesh.cellWindow()))
{
    const Coefficients& midway = flux.at(step.middle());
    coefficients = midway.row(0);
    coefficientStride = midway.stride;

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
