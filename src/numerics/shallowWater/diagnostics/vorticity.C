// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/diagnostics/vorticity.H"
#include "numerics/reconstruction/Slope-inl.H"
#include "numerics/shallowWater/plumbing/velocity-inl.H"

namespace sphereNumerics::shallowWater
{

HWY_FLATTEN void findVorticity(const Basin& basin, const Water& water, Array& vorticity)
{
    const V dry = all(basin.planet.dryDepth);
    const auto body = [&](const auto& cells)
    {
        const auto self = cells.self().whole;
        const auto slopeAlong = [&](int row)
        {
            const V3 axis = RecordRows(basin.axes, self).vector(row);
            return slopeOf(cells, [&](const auto& at)
                           { return dot(velocityOf(water, at.whole, dry), axis); });
        };
        self.write((slopeAlong(CellAxes::north).x - slopeAlong(CellAxes::east).y)
                       * all(1 / basin.planet.radius),
                   vorticity.data());
    };
    forAllCells(basin.mesh, body);
}

double potentialEnstrophy(const Basin& basin, const Water& water, const Array& relative)
{
    const Planet& planet = basin.planet;
    std::vector<double> sum{0};
    for (int cell = 0; cell < basin.mesh.ordered().nCells(); ++cell)
    {
        if (!basin.mesh.ordered().owned(cell) || water.depth[cell] <= planet.dryDepth) continue;
        const double absolute =
            relative[cell] + 2 * dot(planet.rotation, basin.axes.get(cell, CellAxes::up));
        sum[0] += basin.mesh.ordered().area(cell) * absolute * absolute / (2 * water.depth[cell]);
    }
    basin.mesh.ranks().sum(sum);
    return planet.radius * planet.radius * sum[0];
}

} // namespace sphereNumerics::shallowWater
