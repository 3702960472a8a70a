// SPDX-License-Identifier: GPL-3.0-or-later
// The three families of mesh. Callers check the sizes they ask for.
#pragma once

#include "numerics/mesh/LonLatBox.H"

#include <functional>

namespace sphereNumerics
{

//- The cells that reach into a box are halved so many times, in both directions
struct Refinement
{
    LonLatBox box;
    int levels;

    //- Further conditions on a cell's bounds. One that holds must hold for any box round them.
    std::vector<std::function<bool(const LonLatBox&)>> conditions{};

    //- Of the box: what is sure to meet them
    double leastShare = 1;

    bool asksFor(const LonLatBox& cell) const;
};

//- The cells whose centres lie in a region, from the whole sphere's mesh, refined and graded so
//  that neighbours differ by one level at most. The rim has the patches that nameRim gives it.
struct Selection
{
    LonLatBox region;
    std::vector<Refinement> refinements;

    //- Refinement that would pass this many cells is an Error
    double mostCells = HUGE_VAL;

    //- Roughly: without the grading, and with only the least share of each refinement
    double count(const std::function<double(const LonLatBox&)>& unrefinedCellsIn) const;
};

//- Put each side that has no neighbour in the patch of a side of the region: 0 for the west, 1 for
//  the east, 2 for the south and 3 for the north
void nameRim(Polygons& polygons, const LonLatBox& region);

//- Rings between evenly spaced parallels, with fewer cells towards the poles
struct Web
{
    int nLongitude;
    int nLatitude;

    //- A ring merges if its cells, at their middle, would be narrower than this fraction of an
    //  equatorial cell. It merges again only if they are still under half of that.
    double mergeBelow = 0.5;

    //- Cells merge in twos, and the last of a ring takes any that is left over. Otherwise they
    //  merge in twos, threes or fives, but only if that leaves none over.
    bool inPairs = false;

    //- Cells in each ring, from south to north
    std::vector<int> ringSizes() const;

    //- Whether cells stay far too narrow because their count has no factor 2, 3 or 5 left
    bool leavesSlivers() const;

    //- The nearest nLongitude that leaves none
    int betterLongitudeCount() const;

    Polygons polygons() const;
    Polygons polygons(const Selection& selection) const;
};

//- Equiangular, with 6 n^2 cells
Polygons cubedSphere(int n);
Polygons cubedSphere(int n, const Selection& selection);

//- The Voronoi cells of an icosahedron's vertices after `level` bisections: 10*4^level + 2 cells
Polygons icosahedralSphere(int level, const LonLatBox& region = {});

} // namespace sphereNumerics
