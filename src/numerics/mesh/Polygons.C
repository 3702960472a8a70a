// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/mesh/Polygons.H"

#include <numeric>

namespace sphereNumerics
{

int lowestCorner(const Polygons& polygons, int cell)
{
    int lowest = 0;
    for (int k = 1; k < polygons.nSides(cell); ++k)
    {
        const Vec3& a = polygons.vertices[polygons.corner(cell, k)];
        const Vec3& b = polygons.vertices[polygons.corner(cell, lowest)];
        if (a < b) lowest = k;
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

std::vector<int> cutOff(Polygons& polygons, const std::vector<bool>& marked, int patch)
{
    const std::vector<Side> opposite = opposingSides(polygons);
    polygons.patches.resize(polygons.corners.size(), -1);
    std::vector<bool> wanted(polygons.vertices.size(), false);
    for (int cell = 0; cell < polygons.size(); ++cell)
    {
        for (int i = polygons.start[cell]; i < polygons.start[cell + 1]; ++i)
        {
            if (!marked[cell]) wanted[polygons.corners[i]] = true;
            if (opposite[i].cell >= 0 && marked[opposite[i].cell] != marked[cell])
                polygons.patches[i] = patch;
        }
    }

    std::vector<int> originals(polygons.vertices.size());
    std::iota(originals.begin(), originals.end(), 0);
    std::vector<int> copies(originals.size(), -1);
    for (int cell = 0; cell < polygons.size(); ++cell)
    {
        for (int i = polygons.start[cell]; marked[cell] && i < polygons.start[cell + 1]; ++i)
        {
            const int vertex = polygons.corners[i];
            if (!wanted[vertex]) continue;
            if (copies[vertex] < 0)
            {
                copies[vertex] = static_cast<int>(originals.size());
                originals.push_back(vertex);
                polygons.vertices.push_back(Vec3(polygons.vertices[vertex]));
            }
            polygons.corners[i] = copies[vertex];
        }
    }
    return originals;
}

} // namespace sphereNumerics
