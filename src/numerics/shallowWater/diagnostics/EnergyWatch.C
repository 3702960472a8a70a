// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/diagnostics/EnergyWatch.H"

namespace sphereNumerics::shallowWater
{

void EnergyWatch::count(const Totals& before, const Totals& after, const BoundaryFlow& rim)
{
    const auto rise = static_cast<double>(after.waveEnergy - before.waveEnergy);
    gain = std::max(0.0, gain + rise - rim.energyInflow);
    kineticEnergy = std::max(kineticEnergy, static_cast<double>(after.kineticEnergy));
}

bool EnergyWatch::alarmed(const Totals& totals, double gravity) const
{
    const auto energy = static_cast<double>(totals.waveEnergy);
    const double rounding =
        1e-10 * energy + 1e-20 * gravity * totals.depth.high * static_cast<double>(totals.mass);
    return gain > std::clamp(energy - gain, 0.0, 2 * kineticEnergy) / 2 + rounding;
}

std::optional<double> levelOutside(const Basin& basin)
{
    const OrderedMesh& mesh = basin.mesh.ordered();
    std::vector<double> outside{0, 0};
    for (std::size_t i = 0; i < basin.rim.size(); ++i)
    {
        const BoundaryEdge& edge = basin.rim[i];
        const int cell = mesh.edge(mesh.rim()[i]).left;
        if (edge.wall || !mesh.owned(cell) || edge.surface <= basin.bottom[cell]) continue;
        const double section = edge.length * (edge.surface - basin.bottom[cell]);
        outside = {outside[0] + section * edge.surface, outside[1] + section};
    }
    basin.mesh.ranks().sum(outside);
    return outside[1] > 0 ? std::optional(outside[0] / outside[1]) : std::nullopt;
}

double findRestLevel(const Basin& basin, const Water& water)
{
    const OrderedMesh& mesh = basin.mesh.ordered();
    const Ranks& ranks = basin.mesh.ranks();
    if (const auto outside = levelOutside(basin)) return *outside;

    // The volume under a level is convex, so Newton's method falls to the root from above.
    double level = Interval().high;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        if (mesh.owned(cell) && water.depth[cell] > 0)
            level = std::max(level, water.depth[cell] + basin.bottom[cell]);
    }
    level = ranks.maximum(level);
    if (level == Interval().high) return 0;
    for (double areaBefore = -1;;)
    {
        std::vector<double> sums{0, 0};
        auto& excess = sums[0];
        auto& area = sums[1];
        for (int cell = 0; cell < mesh.nCells(); ++cell)
        {
            if (!mesh.owned(cell)) continue;
            const double depth = std::max(level - basin.bottom[cell], 0.0);
            excess += mesh.area(cell) * (depth - water.depth[cell]);
            area += depth > 0 ? mesh.area(cell) : 0;
        }
        ranks.sum(sums);
        if (area == 0) return level;
        level -= excess / area;
        if (areaBefore >= 0 && area >= areaBefore) return level;
        areaBefore = area;
    }
}

Vec3 mostEnergeticPlace(const Basin& basin, const Water& water)
{
    const OrderedMesh& mesh = basin.mesh.ordered();
    double most = -1;
    Vec3 place;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        const Vec3 m{water.momentum[0][cell], water.momentum[1][cell], water.momentum[2][cell]};
        const double energy = dot(m, m) / std::max(water.depth[cell], basin.planet.dryDepth);
        if (!mesh.owned(cell) || energy <= most) continue;
        most = energy;
        place = mesh.centroid(cell);
    }
    std::vector<double> all{most, place.x, place.y, place.z};
    basin.mesh.ranks().join(all);
    std::size_t best = 0;
    for (std::size_t i = 0; i < all.size(); i += 4)
        best = all[i] > all[best] ? i : best;
    return {all[best + 1], all[best + 2], all[best + 3]};
}

} // namespace sphereNumerics::shallowWater
