// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/sweep/axes.H"

namespace sphereNumerics
{

CellAxes::CellAxes(const OrderedMesh& mesh) : Records(mesh.nCells())
{
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        const Frame frame(mesh.shapes().cellMean(cell, 0));
        put(cell, east, frame.east);
        put(cell, north, frame.north);
        put(cell, up, frame.up);
    }
}

EdgeAxes::EdgeAxes(const OrderedMesh& mesh, double radius,
                   const std::function<Point(int edge)>& pointOf)
    : Records(mesh.nEdges())
{
    const Shapes& shapes = mesh.shapes();
    for (int e = 0; e < mesh.nEdges(); ++e)
    {
        const int from = mesh.edge(e).from;
        const int to = mesh.edge(e).to;
        const Point point = pointOf(e);
        const Vec3 along = shapes.edgeTangent(from, to, point.place, 0);
        put(e, tangent, along);
        put(e, normal, cross(along, shapes.edgePoint(from, to, point.place, 0)));
        if (point.weight > 0)
            values[place(e, share)] = radius * (point.weight * shapes.edgeLength(from, to));
    }
}

EdgeAxes::EdgeAxes(const OrderedMesh& mesh, double radius)
    : EdgeAxes(mesh, radius,
               [](int /*edge*/) {
                   return Point{0, 0};
               })
{
    const std::vector<Vec3>& vertices = mesh.polygons().vertices;
    for (int e = 0; e < mesh.nEdges(); ++e)
        values[place(e, share)] =
            radius * length(vertices[mesh.edge(e).to] - vertices[mesh.edge(e).from]);
}

SecondMoments::SecondMoments(const OrderedMesh& mesh) : Records(mesh.nCells())
{
    const Shapes& shapes = mesh.shapes();
    Vec3 sum;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        if (cell == 0 || !shapes.sameShape(cell - 1, cell))
        {
            const double meridian = shapes.meridian(cell);
            const Frame frame(shapes.cellMean(cell, meridian));
            std::vector<WeightedPoint> rule;
            shapes.quadrature(cell, 3, {}, meridian, rule);
            sum = {};
            for (const WeightedPoint& node : rule)
            {
                const double x = dot(node.point, frame.east);
                const double y = dot(node.point, frame.north);
                sum = sum + node.weight / mesh.area(cell) * Vec3{x * x, x * y, y * y};
            }
        }
        put(cell, 0, sum);
    }
}

} // namespace sphereNumerics
