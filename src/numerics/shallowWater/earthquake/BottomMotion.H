// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Array.H"
#include "numerics/mesh/LonLatBox.H"
#include "numerics/mesh/OrderedMesh.H"
#include "numerics/shallowWater/earthquake/okada.H"

namespace sphereNumerics::shallowWater
{

//- Displacements on an even grid, at even times. They are linear in between, and 0 beyond the grid.
struct UpliftGrid
{
    //- The first point and the first time, and the steps from each to the next
    double west;
    double south;
    double start;
    double dLon;
    double dLat;
    double dt;

    int nColumns;
    int nRows;

    //- One time after another, each row by row from the north
    std::vector<double> values;
};

//- How the bottom of a mesh moves: as a sum of shifts, each of which grows evenly over its own time
class BottomMotion
{
    struct Shift
    {
        double start;
        double duration;
        std::function<double(const Vec3&)> at;

        //- The means over the cells that move
        std::vector<double> heights;

        double shareBy(double t) const;
    };

    std::vector<int> cells_;
    std::vector<Shift> shifts_;
    Interval range_;

    //- `detail` is the least angle over which the shifts change much at a place; 0 where they are 0
    void average(const OrderedMesh& mesh, const std::function<double(const Vec3&)>& detail);

public:
    BottomMotion() = default;

    //- A half-space says little of a sphere far away, so the uplift fades out between 3 and 5 times
    //  the earthquake's size: the distance from its middle to its farthest corner, plus its depth
    BottomMotion(const OrderedMesh& mesh, double radius, const std::vector<Fault>& faults);

    BottomMotion(const OrderedMesh& mesh, const UpliftGrid& grid);

    //- The range of the whole displacement, at the points where this rank's cells were sampled
    const Interval& range() const { return range_; }

    //- When the first shift starts, and the last ends
    Interval times() const;

    bool movesBetween(double from, double to) const;
    Array moved(Array bottom, double from, double to) const;
};

} // namespace sphereNumerics::shallowWater
