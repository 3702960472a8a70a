// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/mesh/halo.H"

namespace sphereNumerics
{

void exchangeFluxes(const OrderedMesh& mesh, const Ranks& ranks, double* fluxes)
{
    if (ranks.maximum(mesh.nCells() - mesh.nOwned()) == 0) return;
    int mostSides = 0;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
        mostSides = std::max(mostSides, mesh.nSides(cell));
    mostSides = static_cast<int>(ranks.maximum(mostSides));

    // Every rank starts a cell at the same corner, so the flux out of side k is a cell field.
    std::vector<double> outflow(mesh.nCells());
    for (int k = 0; k < mostSides; ++k)
    {
        const auto forEachCell = [&](bool owned, const auto& visit)
        {
            for (int cell = 0; cell < mesh.nCells(); ++cell)
            {
                if (mesh.owned(cell) != owned || k >= mesh.nSides(cell)) continue;
                const int e = mesh.edgeOf(cell, k);
                visit(outflow[cell], fluxes[e], mesh.edge(e).left == cell ? 1 : -1);
            }
        };
        forEachCell(true, [](double& out, double edge, int sign) { out = sign * edge; });
        ranks.exchange({outflow.data()});
        forEachCell(false, [](double out, double& edge, int sign) { edge = sign * out; });
    }
}

} // namespace sphereNumerics
