// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/forces/WaterSources.H"

namespace sphereNumerics::shallowWater
{

WaterSources::WaterSources(const OrderedMesh& mesh, const std::vector<Rate>& rates)
    : equations_(mesh, rates, nFields), east_(mesh.nCells()), north_(east_), bottom_(east_)
{
}

void WaterSources::advance(const Stretches& cells, const Basin& basin, const Totals& totals,
                           Water& water, double from, double to)
{
    auto& [x, y, z] = water.momentum;
    const auto findVelocity = [&](int cell)
    {
        const double perDepth = water.depth[cell] > 0 ? 1 / water.depth[cell] : 0;
        const Vec3 m{x[cell], y[cell], z[cell]};
        east_[cell] = perDepth * dot(m, basin.axes.get(cell, CellAxes::east));
        north_[cell] = perDepth * dot(m, basin.axes.get(cell, CellAxes::north));
        bottom_[cell] = basin.bottom[cell];
    };
    cells.forEach(findVelocity);

    std::vector<double> scales;
    for (const Rate& rate : equations_.rates())
        scales.push_back(rate.field == depth ? totals.depth.high
                                             : std::sqrt(basin.planet.gravity * totals.depth.high));
    equations_.advance(cells, {water.depth.data(), east_.data(), north_.data(), bottom_.data()},
                       scales, from, to);

    const auto findMomentum = [&](int cell)
    {
        const double h = water.depth[cell] = std::max(water.depth[cell], 0.0);
        const Vec3 m = h * east_[cell] * basin.axes.get(cell, CellAxes::east)
                       + h * north_[cell] * basin.axes.get(cell, CellAxes::north);
        x[cell] = m.x;
        y[cell] = m.y;
        z[cell] = m.z;
    };
    cells.forEach(findMomentum);
}

} // namespace sphereNumerics::shallowWater
