// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/mesh/gradientWeights.H"

namespace sphereNumerics
{

void findGradientWeights(const OrderedMesh& mesh, int cell, std::vector<SideWeights>& sides)
{
    const Shapes& shapes = mesh.shapes();
    const Polygons& polygons = mesh.polygons();
    const double meridian = shapes.meridian(cell);
    const Frame frame(shapes.cellMean(cell, meridian));

    sides.assign(mesh.nSides(cell), {});
    bool onRim = false;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int k = 0; k < mesh.nSides(cell); ++k)
    {
        const Vec3 side =
            shapes.edgeMean(polygons.corner(cell, k), polygons.corner(cell, k + 1), meridian);
        sides[k].dx = dot(side, frame.east);
        sides[k].dy = dot(side, frame.north);

        const int neighbour = mesh.neighbour(cell, k);
        onRim = onRim || mesh.edge(mesh.edgeOf(cell, k)).onRim();
        if (neighbour < 0) continue;
        const Vec3 other = shapes.cellMean(neighbour, meridian);
        const double x = dot(other, frame.east);
        const double y = dot(other, frame.north);
        if (x * x + y * y < 1e-30) continue;
        sides[k].wx = x / (x * x + y * y);
        sides[k].wy = y / (x * x + y * y);
        xx += sides[k].wx * x;
        xy += sides[k].wx * y;
        yy += sides[k].wy * y;
    }

    // In a strip one cell wide, only the slope along it can be known.
    const double determinant = xx * yy - xy * xy;
    if (onRim && xx + yy > 0 && determinant < 0.1 * (xx + yy) * (xx + yy))
    {
        const double angle = std::atan2(2 * xy, xx - yy) / 2;
        const double c = std::cos(angle);
        const double s = std::sin(angle);
        for (SideWeights& side : sides)
        {
            const double along =
                (c * side.wx + s * side.wy) / (c * c * xx + 2 * c * s * xy + s * s * yy);
            side.wx = c * along;
            side.wy = s * along;
        }
        return;
    }

    // A cell at the end of the halo may see one direction only; its slope is never used.
    const double inverse = determinant > 1e-8 ? 1 / determinant : 0;
    for (SideWeights& side : sides)
    {
        const double wx = side.wx;
        side.wx = inverse * (yy * wx - xy * side.wy);
        side.wy = inverse * (xx * side.wy - xy * wx);
    }
}

bool sameGradientWeights(const OrderedMesh& mesh, int a, int b)
{
    const Shapes& shapes = mesh.shapes();
    if (!shapes.sameShape(a, b)) return false;
    const double meridianA = shapes.meridian(a);
    const double meridianB = shapes.meridian(b);
    for (int k = 0; k < mesh.nSides(a); ++k)
    {
        const int p = mesh.neighbour(a, k);
        const int q = mesh.neighbour(b, k);
        if (p < 0 && q < 0 && (p == -1) == (q == -1)) continue;
        if (p < 0 || q < 0 || !shapes.sameShape(p, q)
            || shapes.offset(p, meridianA) != shapes.offset(q, meridianB))
        {
            return false;
        }
    }
    return true;
}

} // namespace sphereNumerics
