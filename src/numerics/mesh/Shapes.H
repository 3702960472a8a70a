// SPDX-License-Identifier: GPL-3.0-or-later
// Exact geometry of the cells and edges of the unit sphere.
#pragma once

#include "numerics/core/Interval.H"
#include "numerics/core/Ranks.H"
#include "numerics/mesh/Polygons.H"

#include <memory>

namespace sphereNumerics
{

//- What joins two vertices: a meridian or a parallel (a graticule), or else a great circle
struct EdgeShape
{
    bool graticule = false;

    //- The steps of an even lattice that holds every vertex of the graticule; 0 if there is none
    int nLongitude = 0;
    int nLatitude = 0;
};

//- Collective, since the whole mesh decides. Vertices may have been moved by up to `rounding`; the
//  default suits six digits. A small part of a cube comes closer than that to a graticule.
EdgeShape classifyEdges(const Polygons& polygons, const Ranks& ranks, double rounding = 2e-6);

struct WeightedPoint
{
    Vec3 point;
    double weight;
};

//- Part of a cell, in the coordinates that map the unit square onto it
struct Square
{
    Interval a{0, 1};
    Interval b{0, 1};
};

//- Geometry of polygons that outlive this object.
//  Positions are given as seen from a `meridian`: with the sphere turned about z until that
//  meridian is at longitude 0. Each cell of a web's ring then sees the same numbers, to the bit,
//  from its own meridian. Meridian 0 gives true positions.
class Shapes
{
public:
    virtual ~Shapes() = default;

    virtual double area(int cell) const = 0;

    virtual double meridian(int /*cell*/) const { return 0; }

    //- Whether cell b seen from its meridian is cell a seen from its
    virtual bool sameShape(int /*a*/, int /*b*/) const { return false; }

    //- The meridian of a cell, seen from another meridian
    virtual double offset(int /*cell*/, double /*meridian*/) const { return 0; }

    //- The mean of the position over a cell, which lies just inside the sphere
    virtual Vec3 cellMean(int cell, double meridian) const = 0;

    virtual Vec3 edgeMean(int from, int to, double meridian) const = 0;

    virtual double edgeLength(int from, int to) const = 0;

    //- The point of an edge at s, which runs evenly from -1 to 1
    virtual Vec3 edgePoint(int from, int to, double s, double meridian) const = 0;

    //- The unit tangent there
    virtual Vec3 edgeTangent(int from, int to, double s, double meridian) const = 0;

    //- Append an n x n Gauss rule, whose weights are areas
    virtual void quadrature(int cell, int n, const Square& part, double meridian,
                            std::vector<WeightedPoint>& points) const = 0;
};

std::unique_ptr<Shapes> greatCircleShapes(const Polygons& polygons);

} // namespace sphereNumerics
