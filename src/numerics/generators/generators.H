// SPDX-License-Identifier: GPL-3.0-or-later
// The three families of mesh. Callers check the sizes they ask for.
#pragma once

#include "numerics/mesh/Polygons.H"

namespace sphereNumerics
{

//- Rings between evenly spaced parallels, with fewer cells towards the poles
struct Web
{
    int nLongitude;
    int nLatitude;

    //- A ring merges if its cells, at their middle, would be narrower than this fraction of an
    //  equatorial cell. It merges again only if they are still under half of that.
    double mergeBelow = 0.5;

    //- Cells in each ring, from south to north
    std::vector<int> ringSizes() const;

    //- Whether cells stay far too narrow because their count has no factor 2, 3 or 5 left
    bool leavesSlivers() const;

    //- The nearest nLongitude that leaves none
    int betterLongitudeCount() const;

    Polygons polygons() const;
};

//- Equiangular, with 6 n^2 cells
Polygons cubedSphere(int n);

//- The Voronoi cells of an icosahedron's vertices after `level` bisections: 10*4^level + 2 cells
Polygons icosahedralSphere(int level);

} // namespace sphereNumerics
