// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/CellFinder.H"

namespace sphereNumerics
{

//- The cells of all ranks that lie round a place, and the way from their values to one there
class Probe
{
    struct Offset
    {
        double x;
        double y;
        double weight;
    };

    Vec3 place_;
    double beyondMesh_ = 0;
    std::vector<int> cells_;
    std::vector<Offset> offsets_;

public:
    //- Collective
    Probe(const CellFinder& finder, const Vec3& place);

    const Vec3& place() const { return place_; }

    //- The angle to the nearest cell's centroid, if no cell holds the place; else 0
    double beyondMesh() const { return beyondMesh_; }

    //- The cells, ordered alike on all ranks (-1 if another's); the holder or nearest is first
    const std::vector<int>& cells() const { return cells_; }

    //- By a plane through the usable values, but within their range. The first, if none is usable.
    double interpolate(const std::vector<double>& values, const std::vector<bool>& usable) const;
};

} // namespace sphereNumerics
