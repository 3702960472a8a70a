// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Ranks.H"
#include "numerics/mesh/OrderedMesh.H"

#include <functional>
#include <memory>
#include <optional>

namespace sphereNumerics
{

//- Finds the cells round places, without looking at all the others. Distances are chords.
class CellFinder
{
    struct Tree;
    std::shared_ptr<const Tree> tree_;

public:
    const OrderedMesh& mesh;
    const Ranks& ranks;

    CellFinder(const OrderedMesh& ordered, const Ranks& all);

    //- This rank's own cells that come within a distance of a place, and some more
    std::vector<int> near(const Vec3& place, double distance) const;

    //- The cell that holds a point: -1 if another rank has it, and nothing if it is off the mesh.
    //  Of several that the point lies between, geometry picks one. Collective.
    std::optional<int> locate(const Vec3& point) const;

    //- The nearest centroid of any rank's cells that are wanted, if there are any. Collective.
    std::optional<Vec3> nearest(const Vec3& place,
                                const std::function<bool(int cell)>& wanted) const;

    double diameterOf(int cell) const;
};

} // namespace sphereNumerics
