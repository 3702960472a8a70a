// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/generators/generators.H"

#include <algorithm>
#include <array>

namespace sphereNumerics
{

bool Refinement::asksFor(const LonLatBox& cell) const
{
    return cell.overlaps(box)
           && std::all_of(conditions.begin(), conditions.end(),
                          [&](const auto& holds) { return holds(cell); });
}

double Selection::count(const std::function<double(const LonLatBox&)>& unrefinedCellsIn) const
{
    double sum = unrefinedCellsIn(region);
    for (const auto& [box, levels, conditions, share] : refinements)
    {
        const LonLatBox shared{0, region.sharedWidth(box), std::max(region.south, box.south),
                               std::min(region.north, box.north)};
        if (region.overlaps(box))
            sum += share * unrefinedCellsIn(shared) * (std::pow(4.0, levels) - 1);
    }
    return sum;
}

void nameRim(Polygons& polygons, const LonLatBox& region)
{
    const std::vector<Side> opposite = opposingSides(polygons);
    if (std::all_of(opposite.begin(), opposite.end(), [](const Side& s) { return s.cell >= 0; }))
        return;

    polygons.patches.assign(opposite.size(), -1);
    for (int cell = 0; cell < polygons.size(); ++cell)
    {
        for (int k = 0; k < polygons.nSides(cell); ++k)
        {
            if (opposite[polygons.start[cell] + k].cell >= 0) continue;

            // The side of the box that the missing neighbour is furthest beyond. It is taken to be
            // the cell's mirror image.
            const Vec3& a = polygons.vertices[polygons.corner(cell, k)];
            const Vec3& b = polygons.vertices[polygons.corner(cell, k + 1)];
            const Vec3 outward = unit(cross(b - a, a));
            double depth = 0;
            for (int i = 0; i < polygons.nSides(cell); ++i)
                depth = std::max(depth, -dot(outward, polygons.vertices[polygons.corner(cell, i)]));
            const Vec3 beyond = unit(unit(a + b) + (depth / 2) * outward);
            const double lat = latitude(beyond);
            const double along = region.eastOfWest(longitude(beyond));

            const double never = 100;
            const std::array<double, 4> inside{
                region.wholeTurn() ? never : along * std::cos(lat),
                region.wholeTurn() ? never : (region.width - along) * std::cos(lat),
                region.south <= -pi / 2 ? never : lat - region.south,
                region.north >= pi / 2 ? never : region.north - lat};
            polygons.patches[polygons.start[cell] + k] =
                static_cast<int>(std::min_element(inside.begin(), inside.end()) - inside.begin());
        }
    }
}

} // namespace sphereNumerics
