// SPDX-License-Identifier: GPL-3.0-or-later
// An edge solves its Riemann problem in one medium. That is wrong where the law itself jumps from a cell to
// the next, and waves then grow. A jump shows in the terms of the Jacobian that tie one component to another.
#include "numerics/systems/checks.H"

#include "numerics/core/Error.H"
#include "numerics/expressions/sampling.H"

namespace sphereNumerics::systems
{

std::string findJumpInMedium(const LawMesh& on, const State& state,
                             const std::vector<std::vector<double>>& maps, double t)
{
    const Law& law = on.law;
    const OrderedMesh& mesh = on.mesh.ordered();
    const int n = law.size();
    if (!law.readsSites || n == 1) return "";

    // For each term: its greatest size, then its greatest jump
    const std::size_t nTerms = static_cast<std::size_t>(n) * n;
    std::vector<double> greatest(2 * nTerms, 0);
    std::vector<int> cells(nTerms, 0);
    BlockRows states(n);
    std::array<BlockRows, 2> jacobians{BlockRows(nTerms), BlockRows(nTerms)};
    for (int first = 0; first < mesh.nEdges(); first += Program::block)
    {
        // Both sides get the left cell's state, and the edge's normal.
        std::array<Sites, 2> sites;
        const int count = std::min(Program::block, mesh.nEdges() - first);
        for (const int side : {0, 1})
        {
            sites[side].maps.resize(maps.size());
            for (int i = 0; i < Program::block; ++i)
            {
                const int e = first + i % count;
                const OrderedMesh::Edge& edge = mesh.edge(e);
                const int cell = side == 0 || edge.right < 0 ? edge.left : edge.right;
                const Vec3& point = mesh.centroid(cell);
                const Vec3 normal = on.middleOf(e).second;
                sites[side].points.push_back(point);
                sites[side].normals.push_back(unit(normal - dot(normal, point) * point));
                for (std::size_t map = 0; map < maps.size(); ++map)
                    sites[side].maps[map].push_back(maps[map][cell]);
                for (int row = 0; row < n; ++row)
                    states[row][i] = state[row][edge.left];
            }
            law.findJacobian({Program::block,
                              t,
                              {states[0]},
                              law.describe(sites[side]).from(0),
                              jacobians[side][0]});
        }
        for (std::size_t term = 0; term < nTerms; ++term)
        {
            for (int i = 0; term % (n + 1) != 0 && i < count; ++i)
            {
                const double left = jacobians[0][term][i];
                const double right = jacobians[1][term][i];
                greatest[term] = std::max({greatest[term], std::abs(left), std::abs(right)});
                if (!(std::abs(left - right) > greatest[nTerms + term])) continue;
                greatest[nTerms + term] = std::abs(left - right);
                cells[term] = mesh.edge(first + i).left;
            }
        }
    }

    std::vector<double> all = greatest;
    on.mesh.ranks().maximise(all);
    const std::vector<std::string> names = componentNames(law.fields);
    for (std::size_t term = 0; term < nTerms; ++term)
    {
        if (greatest[nTerms + term] <= 0.3 * all[term]) continue;
        return text("The medium jumps from one cell to the next at ",
                    describe(mesh.centroid(cells[term])), ": the flux of ", names[term / n],
                    " depends on ", names[term % n],
                    " quite differently either side. Waves may grow there without bound. Spread "
                    "the change over ten cells or more.");
    }
    return "";
}

} // namespace sphereNumerics::systems
