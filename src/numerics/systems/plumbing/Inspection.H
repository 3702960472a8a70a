// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Interval.H"
#include "numerics/sources/BlockRows.H"
#include "numerics/systems/plumbing/LawMesh.H"

namespace sphereNumerics::systems
{

//- Of one field. A vector has no mass, and its range is that of its magnitude.
struct FieldTotals
{
    double mass = 0;
    Interval range;
};

//- Measures a state on some of a rank's own cells, and finds those in which it is *unsound*: not finite,
//  or not positive where it must be. Hold a QuietFloatingPoint.
class Inspection
{
    const LawMesh& on_;
    const State& state_;
    double t_;
    BlockRows positives_;
    std::vector<long double> masses_;
    std::vector<Interval> ranges_;

    void findUnsound(const Run& cells);
    void measure(const Run& cells);

public:
    std::vector<int> unsound;

    Inspection(const LawMesh& on, const State& state, double t);

    void add(const Run& cells);
    void addAll();

    //- Over all ranks. Collective.
    std::vector<FieldTotals> totals() const;

    //- For an unsound cell, as in "p is -2 at t = 1, longitude 30, latitude 45 (degrees)"
    std::string describe(int cell);
};

} // namespace sphereNumerics::systems
