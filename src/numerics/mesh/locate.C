// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/mesh/locate.H"

namespace sphereNumerics
{

LonLatBox boxRound(const OrderedMesh& mesh, int cell)
{
    if (const GraticuleShapes* const web = mesh.graticule())
    {
        const GraticuleShapes::Box& box = web->box(cell);
        return {box.west * web->step(), box.width * web->step(), box.south, box.north};
    }
    const Polygons& polygons = mesh.polygons();
    const Vec3 centre = mesh.centroid(cell);
    double radius = 0;
    for (int k = 0; k < polygons.nSides(cell); ++k)
        radius =
            std::max(radius, angleBetween(centre, polygons.vertices[polygons.corner(cell, k)]));
    return LonLatBox::round(centre, radius);
}

bool holds(const OrderedMesh& mesh, int cell, const Vec3& point, double lon, double lat)
{
    constexpr double rounding = 1e-11;
    if (const GraticuleShapes* const graticule = mesh.graticule())
    {
        const GraticuleShapes::Box& box = graticule->box(cell);
        if (lat < box.south - rounding || lat > box.north + rounding) return false;
        const double half = box.width * graticule->step() / 2;
        const double fromMiddle = std::remainder(lon - box.west * graticule->step() - half, 2 * pi);
        return std::abs(fromMiddle) <= half + rounding;
    }

    // A fan of triangles, since a cell with finer neighbours may be a little concave.
    const Polygons& polygons = mesh.polygons();
    const auto leftOf = [&](const Vec3& a, const Vec3& b)
    { return dot(cross(a, b - a), point) >= -rounding * length(b - a); };
    const Vec3 centre = mesh.centroid(cell);
    for (int k = 0; k < polygons.nSides(cell) && dot(centre, point) > 0; ++k)
    {
        const Vec3& a = polygons.vertices[polygons.corner(cell, k)];
        const Vec3& b = polygons.vertices[polygons.corner(cell, k + 1)];
        if (leftOf(a, b) && leftOf(centre, a) && leftOf(b, centre)) return true;
    }
    return false;
}

} // namespace sphereNumerics
