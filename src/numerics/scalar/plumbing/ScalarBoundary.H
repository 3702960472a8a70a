// SPDX-License-Identifier: GPL-3.0-or-later
// A scalar's boundary conditions. Each gives the outer state of its edge's Riemann problem, so a
// value acts only where waves come in: Bardos, le Roux and Nedelec, Comm. PDE 4 (1979).
#pragma once

#include "numerics/flux/EdgeFlux.H"

#include <functional>

namespace sphereNumerics
{

//- Everything here is in the order of the mesh's rim, and collective
class ScalarBoundary
{
public:
    enum class Kind
    {
        wall,      // Nothing crosses
        fixedWall, // Only diffusion does, to a given value
        continued, // The outer state is the cell's own
        given,
        entering // The outer state is given, but nothing diffuses across
    };

    //- The values at a time, where they are given
    using Values = std::function<std::vector<double>(double t)>;

    //- The solution of an edge's Riemann problem, between the cell's value and the condition's
    struct RiemannResult
    {
        //- Whether that differs from the cell's value; only then does the rest count
        bool enters = false;

        double state = 0;
        double flux = 0;
        double speed = 0;
    };

    //- Continued everywhere, if no kinds are given
    ScalarBoundary(const OrderedMesh& mesh, const Ranks& ranks, std::vector<Kind> kinds = {},
                   Values values = nullptr, bool steady = true);

    bool steady() const { return steady_; }
    bool hasValues() const { return hasValues_; }

    //- Take the values for a step. Returns their range, for which the flux must be prepared.
    Interval prepare(double from, double to);

    //- Take those for a part of that step, from a parabola through its three, but within their range
    void narrowTo(double from, double to);

    //- Solve the conditions against the cells' values, in the middle of the step. Returns the range
    //  of the states that enter. An Error if the flux crosses a wall.
    Interval solveRiemannProblems(EdgeFlux& flux, const double* u);

    //- For a u that is carried by other coefficients than the flux's own
    Interval solveRiemannProblems(EdgeFlux& flux, const double* carrying, const double* u);

    //- In place of a Riemann problem, for a flow that is known to enter by an edge or not.
    //  Returns the state that would enter.
    double admit(int i, double inner, bool inflow)
    {
        const bool enters = inflow && (kinds_[i] == Kind::given || kinds_[i] == Kind::entering);
        solutions_[i] = {enters, enters ? value(i, 1) : inner};
        return solutions_[i].state;
    }

    //- Whether waves come in where the outer state is the cell's own. An unbounded scheme must keep
    //  that cell flat: any slope would be taken from downstream, and grow without end.
    bool selfFed(int i, const Basis& basis, const double* coefficients, std::ptrdiff_t stride,
                 const double* u) const;

    bool wall(int i) const { return kinds_[i] == Kind::wall || kinds_[i] == Kind::fixedWall; }
    bool fixed(int i) const { return kinds_[i] == Kind::given || kinds_[i] == Kind::fixedWall; }
    const RiemannResult& solution(int i) const { return solutions_[i]; }

    //- The state of the Riemann solution, for a cell that has this value
    double outerState(int i, double inner) const
    {
        return solutions_[i].enters ? solutions_[i].state : inner;
    }

    //- At the start of the step (0), its middle (1) or its end (2)
    double value(int i, int when) const { return values_[when][i]; }

private:
    const OrderedMesh& mesh_;
    const Ranks& ranks_;
    std::vector<Kind> kinds_;
    Values valuesAt_;
    bool steady_;

    //- The places that have values
    std::vector<int> given_;

    //- On any rank
    bool hasWalls_;
    bool hasValues_;

    double from_ = 0;
    double to_ = 0;
    std::array<std::vector<double>, 3> values_;

    //- Once the step has been narrowed: its own times, and the values at its middle
    Interval whole_;
    std::vector<double> middle_;

    Interval range_;
    std::vector<RiemannResult> solutions_;

    //- The greatest coefficient that any edge has been seen to have
    double scale_ = 0;

    void checkWalls(const Coefficients& c);
};

} // namespace sphereNumerics
