// SPDX-License-Identifier: GPL-3.0-or-later
// The water, and what it lies in.
#pragma once

#include "numerics/sweep/axes.H"
#include "numerics/sweep/PackedMesh.H"

namespace sphereNumerics::shallowWater
{

struct Planet
{
    double radius = 1;
    double gravity = 1;
    Vec3 rotation;

    //- Below this depth, water is slowed to rest so that its velocity stays defined
    double dryDepth = 1e-6;

    //- Whether open edges allow for the angle at which a wave meets them
    bool obliqueOutflow = true;

    //- The share of a rise of the surface that the water's own attraction and the yielding of the
    //  ground cancel. A basin's gravity is less by that share.
    double loading = 0;
};

//- Cell averages
struct Water
{
    Array depth;
    Vectors momentum;

    explicit Water(int size = 0) : depth(size), momentum{depth, depth, depth} {}

    std::vector<double*> fields()
    {
        return {depth.data(), momentum[0].data(), momentum[1].data(), momentum[2].data()};
    }
};

//- Over a rank's own cells, or over all
struct Totals
{
    //- Long, since they are sums of many runs
    long double mass = 0;
    long double energy = 0;

    //- The energy less that of the same water at rest, at the basin's level; and its kinetic part
    long double waveEnergy = 0;
    long double kineticEnergy = 0;

    Interval depth;

    //- The range over the wet cells
    Interval surface;

    double greatestSpeed = 0;

    void include(const Totals& other)
    {
        mass += other.mass;
        energy += other.energy;
        waveEnergy += other.waveEnergy;
        kineticEnergy += other.kineticEnergy;
        depth.include(other.depth);
        surface.include(other.surface);
        greatestSpeed = std::max(greatestSpeed, other.greatestSpeed);
    }
};

//- What the user gives for an edge of the rim, in the present step
struct GivenAtEdge
{
    //- What `value` is
    enum Kind
    {
        nothing,
        wave,      // The height of a wave that enters
        level,     // The surface at the edge
        outerFlow, // The surface outside, where the water has `velocity`
        river      // The volume that enters through a wall, for unit length and time
    };

    Kind kind = nothing;
    double value = 0;
    Vec3 velocity;
};

//- What lies beyond an edge of the rim: see boundaries.H
struct BoundaryEdge
{
    bool wall = true;

    //- The water outside an open edge. Where there is none, the surface is the cell's bottom.
    double surface = 0;
    Vec3 momentum;

    //- At its middle, and at its two Gauss points
    std::array<Vec3, 3> normals{};

    double length = 0;

    //- How far the air's pressure holds the sea outside below `surface`
    double airHead = 0;

    GivenAtEdge given{};

    //- Whether what is given differs from the wall, or the still water, that would be there
    bool driven() const
    {
        if (given.kind != GivenAtEdge::level && given.kind != GivenAtEdge::outerFlow)
            return given.value != 0;
        return given.value != surface || airHead != 0 || dot(given.velocity, given.velocity) > 0
               || dot(momentum, momentum) > 0;
    }

    bool closed() const { return wall && given.value == 0; }

    //- The true height of the water outside, beside a cell that has this bottom
    double stillLevel(double bottom) const
    {
        return surface == bottom ? bottom : surface - airHead;
    }
};

//- What crossed the rim in a step
struct BoundaryFlow
{
    //- The volume that left, less what entered
    double outflow = 0;

    //- The most wave energy that the water outside can have put in
    double energyInflow = 0;
};

//- East and north components in each cell; empty where there is no such force
using CellForce = std::array<Array, 2>;

//- All that the equations need besides the water
struct Basin
{
    const PackedMesh& mesh;
    Planet planet;
    CellAxes axes;
    Array bottom;

    //- In the order of the mesh's rim
    std::vector<BoundaryEdge> rim;

    //- The values of each Coefficient, or an empty array if it is not given
    std::vector<Array> coefficients;

    //- The height of water that would press as the air and the tide do: see forces/Loads.H.
    //  Both are empty if neither acts.
    Array head{};
    Array bottomWithHead{};

    //- Rates of change of the momentum
    CellForce windStress{};
    CellForce viscousForce{};

    //- Changes whenever the effective bottom does
    int nMoves = 0;

    //- The height of the surface at rest, from which the wave energy is measured
    double restLevel = 0;

    //- What a step takes for the bottom. Its surface is the depth above this.
    const Array& effectiveBottom() const { return head.empty() ? bottom : bottomWithHead; }

    double headAt(int cell) const { return head.empty() ? 0 : head[cell]; }

    //- Call after changing the bottom or the head
    void updateEffectiveBottom()
    {
        bottomWithHead.resize(head.size());
        std::transform(head.begin(), head.end(), bottom.begin(), bottomWithHead.begin(),
                       std::plus<>());
        ++nMoves;
    }
};

} // namespace sphereNumerics::shallowWater
