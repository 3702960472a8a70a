// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/gaussRule.H"
#include "numerics/shallowWater/data.H"

namespace sphereNumerics::shallowWater
{
namespace
{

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
    : axes(padded(surface.nCells())), moments(nGaussPoints > 1 ? padded(surface.nCells()) : 0)
{
    const Shapes& shapes = surface.shapes();
    for (int cell = 0; cell < surface.nCells(); ++cell)
    {
        const Frame frame(shapes.cellMean(cell, 0));
        axes.put(cell, east, frame.east);
        axes.put(cell, north, frame.north);
        axes.put(cell, up, frame.up);
        if (nGaussPoints == 1) continue;
        const bool repeat = cell > 0 && shapes.sameShape(cell - 1, cell);
        moments.put(cell, 0, repeat ? moments.get(cell - 1, 0) : secondMoments(surface, cell));
    }

    const GaussRule& rule = gaussRule(nGaussPoints);
    for (int q = 0; q < nGaussPoints; ++q)
    {
        Records<nPointRows>& point = points.emplace_back(padded(surface.nEdges()));
        for (int e = 0; e < surface.nEdges(); ++e)
        {
            const auto [from, to, left, right] = surface.edge(e);
            const Vec3 along = shapes.edgeTangent(from, to, rule.nodes[q], 0);
            point.put(e, tangent, along);
            point.put(e, normal, cross(along, shapes.edgePoint(from, to, rule.nodes[q], 0)));

            // A lone point stands for the chord, which a uniform flow crosses as it does the edge.
            const std::vector<Vec3>& vertices = surface.polygons().vertices;
            point.values[Records<nPointRows>::place(e, share)] =
                radius
                * (nGaussPoints == 1 ? length(vertices[to] - vertices[from])
                                     : rule.weights[q] * shapes.edgeLength(from, to));
        }
    }
}

} // namespace sphereNumerics::shallowWater
