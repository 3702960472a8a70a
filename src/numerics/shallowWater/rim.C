// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/rim.H"

namespace sphereNumerics::shallowWater
{
namespace
{

Vec3 mirrored(const Vec3& v, const Vec3& normal)
{
    return v - (2 * dot(v, normal)) * normal;
}

//- The most wave energy that can enter by an open edge in unit time, while `outflow` leaves by it.
//  Still water at the level of rest gives none, since the Riemann solver lets waves out only.
double greatestEnergyInflow(const Basin& basin, const RimEdge& edge, double bottom, double outflow)
{
    const double g = basin.planet.gravity;
    const double depth = std::max(edge.surface - bottom, basin.planet.dryDepth);
    const double speed = length(edge.momentum) / depth;
    const double head = g * std::abs(edge.surface - basin.restLevel) + speed * speed / 2;
    const double excess = outflow - edge.length * dot(edge.momentum, edge.normals[0]);
    return std::abs(outflow) * head + std::abs(excess) * speed * (std::sqrt(g * depth) + speed);
}

class RimPass final : public Pass
{
    const WaterSweep& sweep_;
    const PackedMesh& mesh_;
    Pass& pass_;

    int placeOf(const OnRim& at) const { return at.edge & (mesh_.edgeWindow() - 1); }

    void putOuterState(const OnRim& at) const
    {
        const WaterWindows& w = sweep_.windows;
        const RimEdge& edge = sweep_.basin.rim[at.place];
        const std::ptrdiff_t left = placeOf(at);
        const std::ptrdiff_t right = left + PackedMesh::stride(mesh_.edgeWindow());
        const auto& [x, y, z] = w.sideVelocity;
        w.sideSurface[right] = edge.wall ? w.sideSurface[left] : edge.surface;
        w.sideBottom[right] = edge.wall ? w.sideBottom[left] : sweep_.basin.bottom[at.cell];
        const double depth = std::max(w.sideSurface[right] - w.sideBottom[right], 0.0);
        const double floor = std::max(depth, sweep_.basin.planet.dryDepth);
        const Vec3 velocity = edge.wall ? mirrored({x[left], y[left], z[left]}, edge.normals[0])
                                        : depth / (floor * floor) * edge.momentum;
        x[right] = velocity.x;
        y[right] = velocity.y;
        z[right] = velocity.z;
    }

public:
    long double outflow = 0;
    double energyInflow = 0;

    RimPass(const WaterSweep& sweep, Pass& pass)
        : sweep_(sweep), mesh_(sweep.basin.mesh), pass_(pass)
    {
    }

    void prepare(int first, int end) override { pass_.prepare(first, end); }
    void reconstruct(const Run& cells) override { pass_.reconstruct(cells); }

    void solve(const Run& edges) override
    {
        for (const OnRim& at : mesh_.rimOf(edges))
            putOuterState(at);
        pass_.solve(edges);

        // A mirror image leaves rounding.
        for (const OnRim& at : mesh_.rimOf(edges))
        {
            if (sweep_.basin.rim[at.place].wall) sweep_.windows.mass[placeOf(at)] = 0;
        }
    }

    void collect(const Run& cells) override { pass_.collect(cells); }

    void update(const Run& cells) override
    {
        pass_.update(cells);
        for (const OnRim& at : mesh_.rimOf(cells))
        {
            const Basin& basin = sweep_.basin;
            const RimEdge& edge = basin.rim[at.place];
            if (!at.owned || edge.wall) continue;
            const double mass = sweep_.windows.mass[placeOf(at)]
                                * sweep_.windows.supply[at.cell & (mesh_.cellWindow() - 1)];
            outflow += mass;
            energyInflow += greatestEnergyInflow(basin, edge, basin.bottom[at.cell], mass);
        }
    }
};

} // namespace

RimFlow traverseWithRim(const WaterSweep& sweep, Pass& pass, const Activity* activity)
{
    RimPass rim(sweep, pass);
    traverse(sweep.basin.mesh, rim, activity);
    return {static_cast<double>(sweep.dt * rim.outflow), sweep.dt * rim.energyInflow};
}

void putOuterStates(const Basin& basin, const Run& edges, std::array<EdgeStates, 4>& states)
{
    for (const OnRim& at : basin.mesh.rimOf(edges))
    {
        const RimEdge& edge = basin.rim[at.place];
        const int e = at.edge & (basin.mesh.edgeWindow() - 1);
        const auto inner = [&](int term) {
            return Vec3{states[1].left(term)[e], states[2].left(term)[e], states[3].left(term)[e]};
        };
        const auto putOuter = [&](int term, double surface, const Vec3& m)
        {
            const std::array values{surface, m.x, m.y, m.z};
            for (std::size_t i = 0; i < values.size(); ++i)
                states[i].right(term)[e] = values[i];
        };
        if (!edge.wall)
        {
            putOuter(EdgeStates::mean, edge.surface, edge.momentum);
            putOuter(EdgeStates::slope, 0, {});
            continue;
        }
        const double node = 1 / std::sqrt(3.0);
        const Vec3 first =
            mirrored(inner(EdgeStates::mean) - node * inner(EdgeStates::slope), edge.normals[1]);
        const Vec3 second =
            mirrored(inner(EdgeStates::mean) + node * inner(EdgeStates::slope), edge.normals[2]);
        putOuter(EdgeStates::mean, states[0].left(EdgeStates::mean)[e], 0.5 * (first + second));
        putOuter(EdgeStates::slope, states[0].left(EdgeStates::slope)[e],
                 0.5 / node * (second - first));
    }
}

} // namespace sphereNumerics::shallowWater
