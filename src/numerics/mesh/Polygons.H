// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/Vec3.H"

#include <vector>

namespace sphereNumerics
{

//- Cells on the unit sphere, each a list of vertices running anticlockwise seen from outside
struct Polygons
{
    std::vector<Vec3> vertices;
    std::vector<int> corners;

    //- Cell i has the corners from start[i] up to start[i + 1]
    std::vector<int> start{0};

    //- For each side, in the order of the corners: the patch of the rim that it lies on, or -1.
    //  May be empty if there is no rim.
    std::vector<int> patches;

    //- For each cell of a refined mesh, as it is generated: how many times it was halved
    std::vector<int> levels{};

    int patchOf(int cell, int k) const { return patches.empty() ? -1 : patches[start[cell] + k]; }

    int size() const { return static_cast<int>(start.size()) - 1; }
    int nSides(int cell) const { return start[cell + 1] - start[cell]; }

    //- Side k runs from corner k to corner k + 1; the last of those is corner 0 again
    int corner(int cell, int k) const { return corners[start[cell] + (k == nSides(cell) ? 0 : k)]; }

    //- End the cell whose corners were just appended
    void closeCell() { start.push_back(static_cast<int>(corners.size())); }
};

//- The least in z, then in y and x
int lowestCorner(const Polygons& polygons, int cell);

//- A side of a polygon
struct Side
{
    int cell = -1;
    int k = -1;
};

//- For each side, in the order of `corners`, the side that runs back along it; none on a rim
std::vector<Side> opposingSides(const Polygons& polygons);

//- Part the marked cells from the others: they get copies of the vertices that they share, and the
//  sides between the two become a rim. Returns, for each vertex, the one that it is a copy of.
std::vector<int> cutOff(Polygons& polygons, const std::vector<bool>& marked, int patch);

} // namespace sphereNumerics
