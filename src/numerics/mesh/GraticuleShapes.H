// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/Shapes.H"

namespace sphereNumerics
{

//- Cells bounded by meridians and parallels.
//  On a lattice, longitudes are kept as whole numbers of steps, so their differences are exact.
class GraticuleShapes final : public Shapes
{
public:
    struct Angles
    {
        double lon;
        double lat;
    };

    //- A cell. Longitudes are in steps, latitudes in radians.
    struct Box
    {
        double west;
        double width;
        double south;
        double north;
    };

    //- Moves the vertices onto the lattice, which undoes the rounding of a mesh stored as text
    GraticuleShapes(Polygons& polygons, const EdgeShape& shape);

    const Box& box(int cell) const { return boxes_[cell]; }

    //- Radians in a step of longitude
    double step() const { return step_; }

    //- Follow the polygons, whose cell i is now the former cell order[i]
    void reorder(const std::vector<int>& order);

    double area(int cell) const override;
    double meridian(int cell) const override;
    bool sameShape(int a, int b) const override;
    double offset(int cell, double meridian) const override;
    Vec3 cellMean(int cell, double meridian) const override;
    Vec3 edgeMean(int from, int to, double meridian) const override;
    double edgeLength(int from, int to) const override;
    Vec3 edgePoint(int from, int to, double s, double meridian) const override;
    Vec3 edgeTangent(int from, int to, double s, double meridian) const override;
    void quadrature(int cell, int n, const Square& part, double meridian,
                    std::vector<WeightedPoint>& points) const override;

    //- The south-west corner
    int firstCorner(int cell) const;

private:
    //- An edge's midpoint, and the way from there to its end, in radians
    struct Arc
    {
        Angles middle;
        Angles half;
    };

    const Polygons& polygons_;
    double period_;
    double step_;
    std::vector<Angles> angles_;
    std::vector<Box> boxes_;

    double wrapped(double lon) const;
    Box enclose(int cell) const;
    Arc arc(int from, int to, double meridian) const;
};

} // namespace sphereNumerics
