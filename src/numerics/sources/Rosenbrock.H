// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/sources/BlockRows.H"
#include "numerics/sources/Rate.H"

namespace sphereNumerics
{

//- A step of a Rosenbrock method of order 4 for a block of cells, each with its own length of step.
//  It keeps the sums that the rates conserve. Hold a QuietFloatingPoint.
class Rosenbrock
{
    //- The variable of each row of the state
    std::vector<int> places_;

    std::size_t nFields_;
    Program rates_;
    Program jacobian_;
    double start_ = 0;

    BlockRows factors_;
    BlockRows pivots_;
    BlockRows stages_;
    BlockRows trialSlopes_;

    void place(const Program& program, const BlockRows& at, int count) const;
    void factorise(int count);
    void solve(std::size_t stage, int count);
    void findVerdicts(const double* scales, int count);

public:
    //- The rates' fields, and then the time elapsed if the rates depend on it
    BlockRows state;

    //- The rates' other variables, in the order of `others`, and then the length of the step
    const std::vector<int> others;
    BlockRows given;

    //- What a step finds: the rates at the state, and each one's derivative by its own field
    BlockRows slopes;
    BlockRows ownSlopes;
    BlockRows next;

    //- Its greatest error over what is tolerated; the rate that has it; and the factor that this
    //  suggests for the next length
    enum Verdict
    {
        excess,
        worstRate,
        stretch,
        nVerdicts
    };
    BlockRows verdicts{nVerdicts};

    Rosenbrock(const std::vector<Rate>& rates, int nArrays);

    std::size_t size() const { return places_.size(); }
    double* lengths() { return given[others.size()]; }
    void setStart(double t) { start_ = t; }

    //- For the first `count` cells. `scales` has, for each rate, its field's usual size.
    void step(const double* scales, int count);

    //- After that: the rates at other values. With `clipped`, a field that has turned negative counts as 0.
    void findRates(const BlockRows& at, bool clipped, int count, BlockRows& result) const;
};

} // namespace sphereNumerics
