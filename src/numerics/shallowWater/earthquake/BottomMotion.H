// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/earthquake/FarField.H"

namespace sphereNumerics::shallowWater
{

//- When some part of an earthquake moves. It does so evenly.
struct Slip
{
    double start;
    double duration;

    //- Positive, and changed by any edit of what moves, but not by the mesh or its ranks
    double checksum = 0;

    double shareBy(double t) const;
};

//- How the bottom of a mesh moves: as a sum of shifts, each of which grows over its own time
struct BottomMotion
{
    struct Shift : Slip
    {
        //- The sum of means over cells and of polynomials on the far field's boxes. Both are left
        //  out of a shift that was over before the run.
        std::vector<std::pair<int, double>> cells = {};
        std::vector<std::pair<int, FarField::Stored>> boxes = {};
    };

    std::vector<Shift> shifts;
    FarField farField;

    //- When the first shift starts, and the last ends
    Interval times() const;

    bool movesBetween(double from, double to) const;
    Array moved(Array bottom, double from, double to) const;
};

} // namespace sphereNumerics::shallowWater
