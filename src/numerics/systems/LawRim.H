// SPDX-License-Identifier: GPL-3.0-or-later
// A system's boundaries, which give the outer state of each edge of the rim. A wall mirrors the
// vectors, and lets no scalar through. Beyond an open edge, a component is given, or else is the
// cell's own. The Riemann solver takes from there only the waves that come in.
#pragma once

#include "numerics/expressions/Quantity.H"
#include "numerics/sweep/traversal.H"
#include "numerics/systems/plumbing/LawSweep.H"

namespace sphereNumerics::systems
{

//- Lists are in the order of the mesh's rim
struct RimConditions
{
    //- One component's values at some places. Of a vector, both east and north are given.
    struct Given
    {
        int component;
        std::vector<int> places;
        Quantity values;
    };

    std::vector<bool> walls;
    std::vector<Given> given;
};

class LawRim
{
    const LawMesh& on_;
    RimConditions conditions_;

    //- The edges' normals: in their cells' axes, and in east and north at the edges themselves
    std::vector<std::array<double, 2>> inCells_;
    std::vector<std::array<double, 2>> atEdges_;

    //- For each place and component: what is given, or else NaN
    std::vector<double> outer_;

public:
    LawRim(const LawMesh& on, RimConditions conditions);

    bool steady() const;
    double longestStep(double t) const;

    //- Take the values for a step. Collective.
    void prepare(double from, double to);

    //- The cells that have an open edge with a component that is not given
    std::vector<int> selfFedCells() const;

    //- The outer state of a place, in the edge's axes, if all of it is given; else nothing
    std::vector<double> givenState(int place) const;

    //- For one sweep
    class Sweeping final : public Boundary
    {
        const LawRim& rim_;
        const LawSweep& sweep_;

    public:
        //- For each component: what leaves this rank's cells in unit time
        std::vector<double> outflow;

        Sweeping(const LawRim& rim, const LawSweep& sweep)
            : rim_(rim), sweep_(sweep), outflow(sweep.on.law.size(), 0)
        {
        }

        void putOuterState(const OnRim& at) override;
        void constrainFlux(const OnRim& at) override;
        void countOutflow(const OnRim& at) override;
    };

private:
    //- put(component, value) takes the state beyond an open edge; own(component) gives the cell's
    template<class Own, class Put>
    void findOuterState(int place, const Own& own, const Put& put) const;
};

} // namespace sphereNumerics::systems
