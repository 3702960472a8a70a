// SPDX-License-Identifier: GPL-3.0-or-later
// A current without divergence has a stream function: an edge's flux is psi(from) - psi(to). It
// crosses no coast if psi is constant along each, so every island's vertices share one unknown.
// Least squares, with each edge weighted by its cells' distance over its length, makes the kinetic
// energy of the change least. Each rank solves for the whole mesh, in an order that geometry fixes.
#include "numerics/flux/Coasts.H"
#include "numerics/flux/velocities.H"

#include <Eigen/SparseCholesky>
#include <boost/pending/disjoint_sets.hpp>

#include <map>

namespace sphereNumerics
{
namespace
{

template<class Visit>
void forEachOwnSide(const OrderedMesh& mesh, const Visit& visit)
{
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        for (int k = 0; mesh.owned(cell) && k < mesh.nSides(cell); ++k)
            visit(cell, k, mesh.edgeOf(cell, k));
    }
}

//- A number for each of this rank's vertices that is the same on all. Returns how many there are.
int numberVertices(const OrderedMesh& mesh, const Ranks& ranks, std::vector<int>& numbers)
{
    std::vector<double> coordinates;
    for (const Vec3& p : mesh.polygons().vertices)
        coordinates.insert(coordinates.end(), {p.x, p.y, p.z});
    ranks.join(coordinates);
    std::vector<Vec3> all;
    for (std::size_t i = 0; i < coordinates.size(); i += 3)
        all.push_back({coordinates[i], coordinates[i + 1], coordinates[i + 2]});
    std::sort(all.begin(), all.end());
    all.erase(
        std::unique(all.begin(), all.end(), [](const Vec3& a, const Vec3& b) { return !(a < b); }),
        all.end());
    for (const Vec3& p : mesh.polygons().vertices)
        numbers.push_back(
            static_cast<int>(std::lower_bound(all.begin(), all.end(), p) - all.begin()));
    return static_cast<int>(all.size());
}

double weightOf(const OrderedMesh& mesh, int cell, int e)
{
    const OrderedMesh::Edge& edge = mesh.edge(e);
    const Vec3 middle = mesh.shapes().edgePoint(edge.from, edge.to, 0, 0);
    return length(middle - mesh.centroid(cell)) / mesh.shapes().edgeLength(edge.from, edge.to);
}

} // namespace

//- The edges of all ranks
struct Coasts::Graph
{
    struct Line
    {
        //- Ascending
        std::pair<int, int> ends;
        double weight;
        bool closed;

        bool operator<(const Line& other) const { return ends < other.ends; }
    };

    int nVertices = 0;
    std::vector<Line> lines;

    //- The line of each of this rank's edges, and 1 if it runs the same way or else -1
    std::vector<std::pair<int, int>> lineOf;

    //- The weight of each side of the owned cells
    std::vector<double> weights;

    //- The unknown of each vertex; none until the first solution
    std::vector<int> unknowns;
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver;

    void factorise()
    {
        boost::disjoint_sets_with_storage<> joined(nVertices);
        for (const Line& line : lines)
        {
            if (line.closed) joined.union_set(line.ends.first, line.ends.second);
        }
        for (int vertex = 0; vertex < nVertices; ++vertex)
            unknowns.push_back(static_cast<int>(joined.find_set(vertex)));

        std::vector<Eigen::Triplet<double>> entries;
        for (const Line& line : lines)
        {
            const auto [a, b] = std::minmax(unknowns[line.ends.first], unknowns[line.ends.second]);
            if (a == b) continue;
            entries.insert(entries.end(),
                           {{a, a, line.weight}, {b, b, line.weight}, {b, a, -line.weight}});
            joined.union_set(a, b);
        }

        // psi is 0 once in each piece of the mesh, and where another unknown stands for the vertex.
        for (int vertex = 0; vertex < nVertices; ++vertex)
        {
            if (unknowns[vertex] != vertex || static_cast<int>(joined.find_set(vertex)) == vertex)
                entries.emplace_back(vertex, vertex, 1);
        }
        Eigen::SparseMatrix<double> matrix(nVertices, nVertices);
        matrix.setFromTriplets(entries.begin(), entries.end());
        solver.compute(matrix);
    }
};

Coasts::Coasts(const OrderedMesh& mesh, const Ranks& ranks,
               const std::function<bool(int cell, int k)>& closed)
    : mesh_(mesh), ranks_(ranks), graph_(std::make_shared<Graph>())
{
    std::vector<int> numbers;
    graph_->nVertices = numberVertices(mesh, ranks, numbers);
    const auto endsOf = [&](int e) -> std::pair<int, int>
    { return std::minmax(numbers[mesh.edge(e).from], numbers[mesh.edge(e).to]); };

    std::vector<double> sides;
    const auto describe = [&](int cell, int k, int e)
    {
        graph_->weights.push_back(weightOf(mesh, cell, e));
        sides.insert(sides.end(), {double(endsOf(e).first), double(endsOf(e).second),
                                   graph_->weights.back(), closed(cell, k) ? 1.0 : 0.0});
    };
    forEachOwnSide(mesh, describe);
    ranks.join(sides);

    std::vector<Graph::Line> halves;
    for (std::size_t i = 0; i < sides.size(); i += 4)
        halves.push_back({{int(sides[i]), int(sides[i + 1])}, sides[i + 2], sides[i + 3] > 0});
    std::sort(halves.begin(), halves.end());
    std::vector<Graph::Line>& lines = graph_->lines;
    for (const Graph::Line& half : halves)
    {
        if (lines.empty() || lines.back() < half) lines.push_back({half.ends, 0, false});
        lines.back().weight += half.weight;
        lines.back().closed = lines.back().closed || half.closed;
    }

    for (int e = 0; e < mesh.nEdges(); ++e)
    {
        const auto line =
            std::lower_bound(lines.begin(), lines.end(), Graph::Line{endsOf(e), 0, false});
        graph_->lineOf.emplace_back(line - lines.begin(),
                                    numbers[mesh.edge(e).from] == endsOf(e).first ? 1 : -1);
    }
}

void Coasts::close(double* fluxes, int nGaussPoints) const
{
    for (int q = 0; q < nGaussPoints; ++q)
    {
        for (const auto& [line, sign] : graph_->lineOf)
        {
            if (graph_->lines[line].closed) *fluxes = 0;
            ++fluxes;
        }
    }
}

double Coasts::removeDivergence(double* fluxes, int nGaussPoints) const
{
    Graph& graph = *graph_;
    if (graph.unknowns.empty()) graph.factorise();
    close(fluxes, nGaussPoints);
    std::vector<double> wholes = wholeEdges(fluxes, mesh_.nEdges(), nGaussPoints);

    std::vector<double> weighted(graph.lines.size(), 0);
    auto weight = graph.weights.begin();
    forEachOwnSide(
        mesh_, [&](int /*cell*/, int /*k*/, int e)
        { weighted[graph.lineOf[e].first] += *weight++ * graph.lineOf[e].second * wholes[e]; });
    ranks_.sum(weighted);

    Eigen::VectorXd pull = Eigen::VectorXd::Zero(graph.nVertices);
    double total = 0;
    for (std::size_t i = 0; i < weighted.size(); ++i)
    {
        pull[graph.unknowns[graph.lines[i].ends.first]] += weighted[i];
        pull[graph.unknowns[graph.lines[i].ends.second]] -= weighted[i];
        total += weighted[i] * weighted[i] / graph.lines[i].weight;
    }
    const Eigen::VectorXd psi = graph.solver.solve(pull);

    for (std::size_t e = 0; e < wholes.size(); ++e)
    {
        const auto [first, second] = graph.lines[graph.lineOf[e].first].ends;
        wholes[e] =
            graph.lineOf[e].second * (psi[graph.unknowns[first]] - psi[graph.unknowns[second]]);
    }
    makeUp(fluxes, wholes, nGaussPoints);
    return total > 0 ? std::max(0.0, 1 - psi.dot(pull) / total) : 0;
}

} // namespace sphereNumerics
