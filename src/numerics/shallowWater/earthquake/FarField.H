// SPDX-License-Identifier: GPL-3.0-or-later
// A field on the sphere as a sum of polynomials, each on one box of a quadtree over a cube's faces.
// A box hands its polynomial down to its children, so a cell needs only that of its own box.
// The boxes are fixed on the sphere, and so no value depends on which other cells a rank has.
#pragma once

#include "numerics/core/Array.H"
#include "numerics/mesh/Shapes.H"

#include <array>

namespace sphereNumerics::shallowWater
{

//- A square on a face of the cube, whose gnomonic coordinates run from -1 to 1
struct CubeBox
{
    int face;
    double u = 0;
    double v = 0;
    double halfWidth = 1;

    static int faceOf(const Vec3& point);

    //- The box's own coordinates, x and y, run from -1 to 1
    Vec3 point(double x, double y) const;
    std::array<double, 2> coordinates(const Vec3& point) const;

    //- The angle from its centre to its farthest corner
    double radius() const;

    //- Bit 0 of a quadrant says that x is positive, and bit 1 that y is
    CubeBox child(int quadrant) const;
};

class FarField
{
public:
    static constexpr int order = 5;
    static constexpr int nNodes = order * order;

    //- A polynomial, by its values at a box's nodes
    using Values = std::array<double, nNodes>;

    //- Single precision is ample for what is stored, since interpolation errs far more
    using Stored = std::array<float, nNodes>;

    //- Chebyshev points. They reach a little beyond the box, as its cells do.
    static std::array<Vec3, nNodes> nodes(const CubeBox& box);

    int nBoxes() const { return static_cast<int>(boxes_.size()); }

    //- Returns the box's index. A face has the parent -1.
    int addBox(int parent, int quadrant);

    //- The cell will get the weighted sum of the field at these points
    void addCell(int cell, int index, const CubeBox& box, const std::vector<WeightedPoint>& points);

    //- Given a polynomial for each box, add their sum to the cells
    void addTo(Array& cells, std::vector<Values> polynomials) const;

private:
    struct Box
    {
        int parent;
        int quadrant;
    };

    struct Cell
    {
        int index;
        int box;
        Stored weights;
    };

    std::vector<Box> boxes_;
    std::vector<Cell> cells_;
};

} // namespace sphereNumerics::shallowWater
