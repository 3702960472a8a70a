// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/systems/plumbing/LawMesh.H"

#include "numerics/core/FloatingPoint.H"
#include "numerics/mesh/gradientWeights.H"
#include "numerics/reconstruction/Slope-inl.H"

namespace sphereNumerics::systems
{

//- A map as a limited plane in each cell, so that it keeps its range
struct LinearMap
{
    const std::vector<double>& values;
    Array x;
    Array y;

    HWY_FLATTEN LinearMap(const PackedMesh& mesh, const std::vector<double>& map)
        : values(map), x(mesh.nCells()), y(x)
    {
        const auto body = [&](const auto& cells)
        {
            Slope slope = slopeOfField(cells, values.data());
            slope.scale(slope.factor(cells, Limiter(), all(1)));
            cells.self().whole.write(slope.x, x.data());
            cells.self().whole.write(slope.y, y.data());
        };
        forAllCells(mesh, body);
    }

    double at(int cell, double east, double north) const
    {
        return values[cell] + (x[cell] * east + y[cell] * north);
    }

    //- The mean of the two sides
    std::vector<double> atEdges(const OrderedMesh& mesh) const
    {
        std::vector<double> result(mesh.nEdges(), 0);
        std::vector<SideWeights> sides;
        for (int cell = 0; cell < mesh.nCells(); ++cell)
        {
            findGradientWeights(mesh, cell, sides);
            for (int k = 0; k < mesh.nSides(cell); ++k)
                result[mesh.edgeOf(cell, k)] +=
                    (mesh.neighbour(cell, k) < 0 ? 1 : 0.5) * at(cell, sides[k].dx, sides[k].dy);
        }
        return result;
    }
};

std::pair<Vec3, Vec3> LawMesh::middleOf(int edge) const
{
    const Shapes& shapes = mesh.ordered().shapes();
    const OrderedMesh::Edge& ends = mesh.ordered().edge(edge);
    const Vec3 point = shapes.edgePoint(ends.from, ends.to, 0, 0);
    return {point, cross(shapes.edgeTangent(ends.from, ends.to, 0, 0), point)};
}

LawMesh::LawMesh(const PackedMesh& packed, const Law& equations, double size,
                 const std::vector<std::vector<double>>& maps)
    : mesh(packed), law(equations), radius(size), frames(mesh), lengths(mesh.nEdges(), 0)
{
    for (const Law::Field& field : law.fields)
    {
        if (std::count(law.positiveNames.begin(), law.positiveNames.end(), field.name) > 0)
            positiveRows.push_back(field.first);
    }

    const QuietFloatingPoint quiet;
    const OrderedMesh& ordered = mesh.ordered();
    const std::vector<Vec3>& vertices = ordered.polygons().vertices;
    for (int e = 0; e < ordered.nEdges(); ++e)
        lengths[e] = radius * length(vertices[ordered.edge(e).to] - vertices[ordered.edge(e).from]);
    if (!law.readsSites) return;

    std::vector<LinearMap> planes;
    Sites edges;
    for (const std::vector<double>& map : maps)
        edges.maps.push_back(planes.emplace_back(mesh, map).atEdges(ordered));
    for (int e = 0; e < ordered.nEdges(); ++e)
        std::tie(edges.points.emplace_back(), edges.normals.emplace_back()) = middleOf(e);
    atEdges = law.describe(edges);

    const std::vector<Vec3> centroids = ordered.centroids();
    const auto describeCells = [&](double east, double north, double reaches)
    {
        Sites sites{{}, {}, std::vector<std::vector<double>>(maps.size())};
        for (int cell = 0; cell < ordered.nCells(); ++cell)
        {
            const Frame frame(centroids[cell]);
            const Vec3 along = east * frame.east + north * frame.north;
            const double way = reaches * *frames.at(cell, SideFrames::reach);
            sites.points.push_back(std::cos(way) * frame.up + std::sin(way) * along);
            sites.normals.push_back(std::cos(way) * along - std::sin(way) * frame.up);
            for (std::size_t i = 0; i < maps.size(); ++i)
                sites.maps[i].push_back(planes[i].at(cell, way * east, way * north));
        }
        return law.describe(sites);
    };
    atCells = describeCells(1, 0, 0);
    atProbes = {describeCells(1, 0, 1), describeCells(0, 1, 1), describeCells(-1, 0, 1),
                describeCells(0, -1, 1)};
}

} // namespace sphereNumerics::systems
