// SPDX-License-Identifier: GPL-3.0-or-later
// What the shallow-water kernels work on. Vectors are Cartesian, so the poles are not special.
#pragma once

#include "numerics/reconstruction/PolynomialReconstruction.H"
#include "numerics/stepping/Layout.H"

namespace sphereNumerics::shallowWater
{

using Vectors = std::array<Array, 3>;

inline Vectors vectors(std::size_t size)
{
    return {Array(size, 0), Array(size, 0), Array(size, 0)};
}

struct Planet
{
    double radius = 1;
    double gravity = 1;
    Vec3 rotation;

    //- Below this depth, water is slowed to rest so that its velocity stays defined
    double dryDepth = 1e-6;
};

//- Directions and lengths that the Layout does not have
struct Metric
{
    struct EdgePoint
    {
        //- Out of the left cell, and along the edge
        Vectors normal;
        Vectors tangent;

        //- Its share of the edge
        Array length;
    };

    //- At each cell's centroid
    Vectors east;
    Vectors north;
    Vectors up;

    //- On the unit sphere: the area, and the cell means of xx, xy and yy about the centroid
    Array unitArea;
    Vectors moments;

    std::vector<EdgePoint> points;

    Metric(const Surface& surface, double radius, int nGaussPoints);
};

//- Cell averages
struct Water
{
    Array depth;
    Vectors momentum;

    std::vector<double*> fields()
    {
        return {depth.data(), momentum[0].data(), momentum[1].data(), momentum[2].data()};
    }
};

struct Primitives
{
    Array surface;
    Vectors velocity;
};

//- Either side of the edges. `flow` is the velocity if they are linear, else the momentum.
struct SideStates
{
    EdgeStates surface;
    EdgeStates bottom;
    std::array<EdgeStates, 3> flow;

    SideStates(int nEdges, int nGaussPoints)
        : surface(nEdges, nGaussPoints), bottom(surface), flow{surface, surface, surface}
    {
    }
};

//- Out of the left cell. Pressure acts on each side against that side's own level, so the left
//  cell loses momentum + imbalance, and the right one gains momentum - imbalance.
struct EdgeFluxes
{
    Array mass;
    Vectors momentum;
    Vectors imbalance;

    //- The fastest wave, times the edge's length
    Array speed;
};

//- Over a rank's own cells, or over all
struct Totals
{
    double mass = 0;
    double energy = 0;
    Interval depth;

    //- Of the wet cells
    Interval surface;

    double greatestSpeed = 0;
};

//- What does not change during a run
struct Basin
{
    const Layout& layout;
    Planet planet;
    Metric metric;
    Array bottom;
};

} // namespace sphereNumerics::shallowWater
