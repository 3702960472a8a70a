// SPDX-License-Identifier: GPL-3.0-or-later
// What the shallow-water kernels work on. Vectors are Cartesian, so the poles are not special.
#pragma once

#include "numerics/reconstruction/PolynomialReconstruction.H"
#include "numerics/stepping/Layout.H"

namespace sphereNumerics::shallowWater
{

using Vectors = std::array<Array, 3>;

struct Planet
{
    double radius = 1;
    double gravity = 1;
    Vec3 rotation;

    //- Below this depth, water is slowed to rest so that its velocity stays defined
    double dryDepth = 1e-6;
};

//- Some numbers for each cell or edge. Those of a packet lie together, and so make one stream.
template<int nRows>
struct Records
{
    Array values;

    explicit Records(int size = 0) : values(std::size_t{nRows} * size, 0) {}

    static std::ptrdiff_t place(std::ptrdiff_t item, int row)
    {
        const std::ptrdiff_t lane = item & (packet - 1);
        return (item - lane) * nRows + std::ptrdiff_t{row} * packet + lane;
    }

    void put(int item, int row, const Vec3& v)
    {
        values[place(item, row)] = v.x;
        values[place(item, row + 1)] = v.y;
        values[place(item, row + 2)] = v.z;
    }

    Vec3 get(int item, int row) const
    {
        return {values[place(item, row)], values[place(item, row + 1)],
                values[place(item, row + 2)]};
    }
};

//- Directions and lengths that the Layout does not have
struct Metric
{
    //- At each cell's centroid
    enum AxisRow
    {
        east = 0,
        north = 3,
        up = 6,
        nAxisRows = 9
    };

    //- Out of the left cell, along the edge, and the point's share of the edge's length
    enum PointRow
    {
        normal = 0,
        tangent = 3,
        share = 6,
        nPointRows = 7
    };

    Records<nAxisRows> axes;
    std::vector<Records<nPointRows>> points;

    //- With several points only. On the unit sphere: the cell means of xx, xy and yy about the
    //  centroid.
    Records<3> moments;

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

//- Polynomials' values either side of the edges
struct SideStates
{
    static constexpr int nGaussPoints = 2;

    EdgeStates surface;
    EdgeStates bottom;
    std::array<EdgeStates, 3> momentum;

    explicit SideStates(int nEdges)
        : surface(nEdges, nGaussPoints), bottom(surface), momentum{surface, surface, surface}
    {
    }
};

//- Over a rank's own cells, or over all
struct Totals
{
    //- Long, since they are sums of many runs
    long double mass = 0;
    long double energy = 0;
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
