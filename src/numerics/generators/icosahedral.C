// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/generators/generators.H"

namespace sphereNumerics
{
namespace
{

void addTriangle(Polygons& triangles, int a, int b, int c)
{
    triangles.corners.insert(triangles.corners.end(), {a, b, c});
    triangles.closeCell();
}

//- A vertex at each pole, and two staggered rings of five
Polygons icosahedron()
{
    Polygons result;
    for (int i = 0; i < 10; ++i)
    {
        result.vertices.push_back(fromAngles(i * pi / 5, std::atan(i % 2 == 0 ? 0.5 : -0.5)));
    }
    result.vertices.push_back({0, 0, 1});
    result.vertices.push_back({0, 0, -1});
    for (int i = 0; i < 10; i += 2)
    {
        const int next = (i + 2) % 10;
        addTriangle(result, i, next, 10);
        addTriangle(result, i, i + 1, next);
        addTriangle(result, i + 1, next + 1, next);
        addTriangle(result, next + 1, i + 1, 11);
    }
    return result;
}

Polygons bisected(const Polygons& coarse)
{
    const std::vector<Side> opposite = opposingSides(coarse);
    Polygons fine;
    fine.vertices = coarse.vertices;
    std::vector<int> midpoints(coarse.corners.size());
    for (int cell = 0; cell < coarse.size(); ++cell)
    {
        int* const middle = &midpoints[coarse.start[cell]];
        for (int k = 0; k < 3; ++k)
        {
            const Side& other = opposite[coarse.start[cell] + k];
            if (other.cell >= 0 && other.cell < cell)
            {
                middle[k] = midpoints[coarse.start[other.cell] + other.k];
                continue;
            }
            middle[k] = static_cast<int>(fine.vertices.size());
            fine.vertices.push_back(unit(coarse.vertices[coarse.corner(cell, k)]
                                         + coarse.vertices[coarse.corner(cell, k + 1)]));
        }
        for (int k = 0; k < 3; ++k)
        {
            addTriangle(fine, coarse.corner(cell, k), middle[k], middle[(k + 2) % 3]);
        }
        addTriangle(fine, middle[0], middle[1], middle[2]);
    }
    return fine;
}

//- The triangles that a cell centred in the region could need, now or after more bisections
Polygons near(Polygons triangles, const LonLatBox& region)
{
    if (region.area() >= LonLatBox().area()) return triangles;
    Polygons kept;
    kept.vertices = std::move(triangles.vertices);
    for (int cell = 0; cell < triangles.size(); ++cell)
    {
        const int* const corners = &triangles.corners[triangles.start[cell]];
        const Vec3& a = kept.vertices[corners[0]];
        const double size = std::max(angleBetween(a, kept.vertices[corners[1]]),
                                     angleBetween(a, kept.vertices[corners[2]]));
        if (LonLatBox::round(a, 1.01 * size).overlaps(region))
            addTriangle(kept, corners[0], corners[1], corners[2]);
    }
    return kept;
}

void dropUnusedVertices(Polygons& polygons)
{
    std::vector<int> numbers(polygons.vertices.size(), -1);
    for (const int vertex : polygons.corners)
        numbers[vertex] = 0;
    int nUsed = 0;
    for (std::size_t i = 0; i < numbers.size(); ++i)
    {
        if (numbers[i] == 0) polygons.vertices[numbers[i] = nUsed++] = polygons.vertices[i];
    }
    polygons.vertices.resize(nUsed);
    for (int& vertex : polygons.corners)
        vertex = numbers[vertex];
}

Polygons voronoiDual(const Polygons& triangles, const LonLatBox& region)
{
    const std::vector<Side> opposite = opposingSides(triangles);
    Polygons dual;
    for (int cell = 0; cell < triangles.size(); ++cell)
    {
        const Vec3& a = triangles.vertices[triangles.corner(cell, 0)];
        dual.vertices.push_back(unit(cross(triangles.vertices[triangles.corner(cell, 1)] - a,
                                           triangles.vertices[triangles.corner(cell, 2)] - a)));
    }
    std::vector<bool> done(triangles.vertices.size(), false);
    for (int cell = 0; cell < triangles.size(); ++cell)
    {
        for (int k = 0; k < 3; ++k)
        {
            if (done[triangles.corner(cell, k)]) continue;
            done[triangles.corner(cell, k)] = true;
            if (!region.contains(triangles.vertices[triangles.corner(cell, k)])) continue;
            Side leaving{cell, k};
            do
            {
                dual.corners.push_back(leaving.cell);
                leaving = opposite[triangles.start[leaving.cell] + (leaving.k + 2) % 3];
            } while (leaving.cell != cell);
            dual.closeCell();
        }
    }
    return dual;
}

} // namespace

Polygons icosahedralSphere(int level, const LonLatBox& region)
{
    Polygons triangles = icosahedron();
    for (int i = 0; i < level; ++i)
        triangles = near(bisected(triangles), region);
    Polygons cells = voronoiDual(triangles, region);
    dropUnusedVertices(cells);
    nameRim(cells, region);
    return cells;
}

} // namespace sphereNumerics
