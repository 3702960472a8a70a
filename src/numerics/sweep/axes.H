// SPDX-License-Identifier: GPL-3.0-or-later
// The directions at cells and edges. Vectors are Cartesian, so the poles are not special.
#pragma once

#include "numerics/core/Array.H"
#include "numerics/mesh/OrderedMesh.H"

#include <array>

namespace sphereNumerics
{

using Vectors = std::array<Array, 3>;
using Rows3 = std::array<double*, 3>;
using ConstRows3 = std::array<const double*, 3>;

inline Rows3 rowsOf(Vectors& v)
{
    return {v[0].data(), v[1].data(), v[2].data()};
}

inline ConstRows3 rowsOf(const Vectors& v)
{
    return {v[0].data(), v[1].data(), v[2].data()};
}

//- Some numbers for each cell or edge. Those of a packet lie together, and so make one stream.
template<int nRows>
struct Records
{
    Array values;

    explicit Records(int size) : values(std::size_t{nRows} * padded(size), 0) {}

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

//- At each cell's centroid
struct CellAxes : Records<9>
{
    enum Row
    {
        east = 0,
        north = 3,
        up = 6
    };

    explicit CellAxes(const OrderedMesh& mesh);
};

//- At one point of each edge
struct EdgeAxes : Records<7>
{
    //- Out of the left cell, along the edge, and the point's share of the edge's length
    enum Row
    {
        normal = 0,
        tangent = 3,
        share = 6
    };

    //- Where it lies, from -1 to 1, and its share of the length
    struct Point
    {
        double place;
        double weight;
    };

    EdgeAxes(const OrderedMesh& mesh, double radius, const std::function<Point(int edge)>& pointOf);

    //- A lone midpoint stands for the chord, which a uniform flow crosses as it does the edge
    EdgeAxes(const OrderedMesh& mesh, double radius);
};

//- On the unit sphere: the cell means of xx, xy and yy about the centroid, with x east and y north
struct SecondMoments : Records<3>
{
    explicit SecondMoments(const OrderedMesh& mesh);
};

} // namespace sphereNumerics
