// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/gaussRule.H"
#include "numerics/shallowWater/data.H"

namespace sphereNumerics::shallowWater
{
namespace
{

void put(Vectors& array, int i, const Vec3& v)
{
    array[0][i] = v.x;
    array[1][i] = v.y;
    array[2][i] = v.z;
}

Vec3 secondMoments(const Surface& surface, int cell)
{
    const double meridian = surface.shapes().meridian(cell);
    const Frame frame(surface.shapes().cellMean(cell, meridian));
    std::vector<WeightedPoint> rule;
    surface.shapes().quadrature(cell, 3, {}, meridian, rule);
    Vec3 sum;
    for (const WeightedPoint& node : rule)
    {
        const double x = dot(node.point, frame.east);
        const double y = dot(node.point, frame.north);
        sum = sum + node.weight / surface.area(cell) * Vec3{x * x, x * y, y * y};
    }
    return sum;
}

} // namespace

Metric::Metric(const Surface& surface, double radius, int nGaussPoints)
    : east(vectors(padded(surface.nCells()))), north(east), up(east), unitArea(east[0]),
      moments(east)
{
    const Shapes& shapes = surface.shapes();
    Vec3 moment;
    for (int cell = 0; cell < surface.nCells(); ++cell)
    {
        const Frame frame(shapes.cellMean(cell, 0));
        put(east, cell, frame.east);
        put(north, cell, frame.north);
        put(up, cell, frame.up);
        unitArea[cell] = surface.area(cell);
        if (nGaussPoints > 1 && (cell == 0 || !shapes.sameShape(cell - 1, cell)))
            moment = secondMoments(surface, cell);
        put(moments, cell, moment);
    }

    const GaussRule& rule = gaussRule(nGaussPoints);
    const Vectors zeros = vectors(padded(surface.nEdges()));
    for (int q = 0; q < nGaussPoints; ++q)
    {
        EdgePoint& point = points.emplace_back(EdgePoint{zeros, zeros, zeros[0]});
        for (int e = 0; e < surface.nEdges(); ++e)
        {
            const auto [from, to, left, right] = surface.edge(e);
            const Vec3 tangent = shapes.edgeTangent(from, to, rule.nodes[q], 0);
            put(point.tangent, e, tangent);
            put(point.normal, e, cross(tangent, shapes.edgePoint(from, to, rule.nodes[q], 0)));

            // A lone point stands for the chord, which a uniform flow crosses as it does the edge.
            const std::vector<Vec3>& vertices = surface.polygons().vertices;
            point.length[e] = radius
                              * (nGaussPoints == 1 ? length(vertices[to] - vertices[from])
                                                   : rule.weights[q] * shapes.edgeLength(from, to));
        }
    }
}

} // namespace sphereNumerics::shallowWater
