// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/flux/EdgeFlux.H"
#include "numerics/localSteps/ClassCells.H"

namespace sphereNumerics
{

//- A flux that is linear in time through a longest step. It costs a class only its own edges, and
//  still sums to zero round each cell.
class FluxOfClasses final : public EdgeFlux
{
    const Basis* basis_ = nullptr;
    Interval times_;
    std::array<Coefficients, 2> ends_;
    Coefficients present_;

    //- By a class's substeps: the first of each packet of edges that its steps read
    std::map<double, std::vector<int>> packets_;

public:
    //- The plan of classes that it is for
    const int plan;

    explicit FluxOfClasses(int nPlans) : plan(nPlans) {}

    //- Take a line through a flux, at the two Gauss points of a step. Collective.
    void span(EdgeFlux& flux, double from, double to);

    //- At the start of that step, or its end
    const Coefficients& end(int which) const { return ends_[which]; }

    //- Find the coefficients that a class needs. They are what `at` gives, whatever its time.
    void moveTo(const OrderedMesh& mesh, const ClassCells& cells, double t);

    const Basis& basis() const override { return *basis_; }
    const Coefficients& at(double /*t*/) override { return present_; }
};

} // namespace sphereNumerics
