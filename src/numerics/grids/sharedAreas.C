// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/grids/sharedAreas.H"

#include "numerics/grids/Overlaps.H"
#include "numerics/mesh/locate.H"

namespace sphereNumerics
{

namespace
{

//- A web's cell is one box of a grid
double sharedWithBox(const LonLatBox& box, const OrderedMesh& mesh, int cell)
{
    std::vector<double> lons{box.west, box.west + 2 * pi};
    if (!box.wholeTurn()) lons.insert(lons.begin() + 1, box.west + box.width);
    std::vector<double> lats{-pi / 2};
    for (const double lat : {box.south, box.north})
    {
        if (std::abs(lat) < pi / 2 - 1e-12) lats.push_back(lat);
    }
    lats.push_back(pi / 2);
    const int row = box.south > -pi / 2 + 1e-12 ? 1 : 0;

    const Grid grid = Grid::ofBoxes(std::move(lons), std::move(lats));
    std::vector<Overlaps::Overlap> found;
    Overlaps(mesh, grid).find(cell, {{0, 1}, {row, row + 1}}, found);
    double area = 0;
    for (const Overlaps::Overlap& overlap : found)
        area += overlap.area;
    return area;
}

//- Keep what lies to the left of the great circle from p to q
void cutBy(const Vec3& p, const Vec3& q, std::vector<Vec3>& outline)
{
    const Vec3 normal = cross(p, q - p);
    std::vector<Vec3> kept;
    for (std::size_t k = 0; k < outline.size(); ++k)
    {
        const Vec3& from = outline[k];
        const Vec3& to = outline[(k + 1) % outline.size()];
        const double before = dot(normal, from - p);
        const double after = dot(normal, to - p);
        if (before >= 0) kept.push_back(from);
        if ((before < 0) != (after < 0))
            kept.push_back(unit(from + before / (before - after) * (to - from)));
    }
    outline.swap(kept);
}

double areaWithin(const std::vector<Vec3>& outline)
{
    double area = 0;
    for (std::size_t k = 2; k < outline.size(); ++k)
    {
        const Vec3& a = outline[0];
        const Vec3& b = outline[k - 1];
        const Vec3& c = outline[k];
        area += 2 * std::atan2(dot(a, cross(b - a, c - a)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
    }
    return area;
}

std::vector<Vec3> outlineOf(const Polygons& polygons, int cell)
{
    std::vector<Vec3> outline;
    outline.reserve(polygons.nSides(cell));
    for (int k = 0; k < polygons.nSides(cell); ++k)
        outline.push_back(polygons.vertices[polygons.corner(cell, k)]);
    return outline;
}

//- A corner in the middle of a straight side may bend either way by rounding
bool isConvex(const std::vector<Vec3>& outline)
{
    for (std::size_t k = 0, n = outline.size(); k < n; ++k)
    {
        const Vec3& corner = outline[(k + 1) % n];
        if (dot(corner, cross(unit(corner - outline[k]), unit(outline[(k + 2) % n] - corner)))
            < -1e-12)
            return false;
    }
    return true;
}

std::vector<Vec3> sharedWithConvex(const std::vector<Vec3>& convex, std::vector<Vec3> outline)
{
    for (std::size_t k = 0; k < convex.size() && !outline.empty(); ++k)
        cutBy(convex[k], convex[(k + 1) % convex.size()], outline);
    return outline;
}

} // namespace

double sharedArea(const OrderedMesh& one, int a, const OrderedMesh& other, int b)
{
    if (one.graticule()) return sharedWithBox(boxRound(one, a), other, b);
    if (other.graticule()) return sharedWithBox(boxRound(other, b), one, a);

    const std::vector<Vec3> first = outlineOf(one.polygons(), a);
    const std::vector<Vec3> second = outlineOf(other.polygons(), b);
    double area = 0;
    if (isConvex(first))
        area = areaWithin(sharedWithConvex(first, second));
    else
    {
        for (std::size_t k = 0; k < first.size(); ++k)
            area += areaWithin(sharedWithConvex(
                {one.centroid(a), first[k], first[(k + 1) % first.size()]}, second));
    }
    return area > 1e-12 * std::min(one.area(a), other.area(b)) ? area : 0;
}

Vec3 sharedMiddle(const OrderedMesh& one, int a, const OrderedMesh& other, int b)
{
    const std::vector<Vec3> outline =
        sharedWithConvex(outlineOf(one.polygons(), a), outlineOf(other.polygons(), b));
    Vec3 sum;
    for (std::size_t k = 2; k < outline.size(); ++k)
        sum = sum
              + length(cross(outline[k - 1] - outline[0], outline[k] - outline[0]))
                    * (outline[0] + outline[k - 1] + outline[k]);
    if (length(sum) > 0) return unit(sum);
    return one.area(a) < other.area(b) ? one.centroid(a) : other.centroid(b);
}

} // namespace sphereNumerics
