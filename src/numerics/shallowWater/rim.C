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
            if (!at.owned) continue;
            outflow += sweep_.windows.mass[placeOf(at)]
                       * sweep_.windows.supply[at.cell & (mesh_.cellWindow() - 1)];
        }
    }
};

} // namespace

double traverseWithRim(const WaterSweep& sweep, Pass& pass, const Activity* activity)
{
    RimPass rim(sweep, pass);
    traverse(sweep.basin.mesh, rim, activity);
    return static_cast<double>(sweep.dt * rim.outflow);
}

void putOuterStates(const Basin& basin, EdgeStates& surface, EdgeStates& bottom,
                    std::array<EdgeStates, 3>& momentum)
{
    const OrderedMesh& mesh = basin.mesh.ordered();
    auto& [x, y, z] = momentum;
    for (std::size_t i = 0; i < basin.rim.size(); ++i)
    {
        const RimEdge& edge = basin.rim[i];
        const int e = mesh.rim()[i];
        for (int q = 0; q < surface.nGaussPoints; ++q)
        {
            surface.right(q)[e] = edge.wall ? surface.left(q)[e] : edge.surface;
            bottom.right(q)[e] = edge.wall ? bottom.left(q)[e] : basin.bottom[mesh.edge(e).left];
            const Vec3 inner{x.left(q)[e], y.left(q)[e], z.left(q)[e]};
            const Vec3 m = edge.wall ? mirrored(inner, edge.normals[q + 1]) : edge.momentum;
            x.right(q)[e] = m.x;
            y.right(q)[e] = m.y;
            z.right(q)[e] = m.z;
        }
    }
}

} // namespace sphereNumerics::shallowWater
