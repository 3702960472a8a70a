// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/mesh/Polygons.H"

#include <numeric>
#include <tuple>

namespace sphereNumerics
{

int lowestCorner(const Polygons& polygons, int cell)
{
    int lowest = 0;
    for (int k = 1; k < polygons.nSides(cell); ++k)
    {
        const Vec3& a = polygons.vertices[polygons.corner(cell, k)];
        const Vec3& b = polygons.vertices[polygons.corner(cell, lowest)];
        if (std::tie(a.z, a.y, a.x) < std::tie(b.z, b.y, b.x)) lowest = k;
    }
    return lowest;
}

std::vector<Side> opposingSides(const Polygons& polygons)
{
    // The sides that leave each vertex
    std::vector<int> first(polygons.vertices.size() + 1, 0);
    for (const int vertex : polygons.corners)
        ++first[vertex];
    std::partial_sum(first.begin(), first.end(), first.begin());
    std::vector<Side> leaving(polygons.corners.size());
    for (int cell = 0; cell < polygons.size(); ++cell)
    {
        for (int k = 0; k < polygons.nSides(cell); ++k)
        {
            leaving[--first[polygons.corner(cell, k)]] = {cell, k};
        }
    }

    std::vector<Side> opposite(polygons.corners.size());
    for (int cell = 0; cell < polygons.size(); ++cell)
    {
        for (int k = 0; k < polygons.nSides(cell); ++k)
        {
            const int from = polygons.corner(cell, k);
            const int to = polygons.corner(cell, k + 1);
            for (int i = first[to]; i < first[to + 1]; ++i)
            {
                if (polygons.corner(leaving[i].cell, leaving[i].k + 1) == from)
                {
                    opposite[polygons.start[cell] + k] = leaving[i];
                    break;
                }
            }
        }
    }
    return opposite;
}

} // namespace sphereNumerics
