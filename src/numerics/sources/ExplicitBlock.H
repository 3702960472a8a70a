// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/sources/BlockRows.H"
#include "numerics/sources/Rate.H"

namespace sphereNumerics
{

//- One step of Cash and Karp's method, of order 5, for a block of cells. Hold a QuietFloatingPoint.
class ExplicitBlock
{
    static constexpr int nStages = 6;

    std::vector<int> fields_;
    int nArrays_;

    //- The parts of the rates that depend on t alone, which are the last variables
    std::vector<Expression> timed_;
    Program rates_;
    Program ofTime_;

    //- Those parts at each stage
    std::vector<double> timedValues_;
    double dt_ = 0;

    BlockRows before_;
    BlockRows slopes_;

    template<int stage>
    void takeStage(int count);

public:
    //- The rates' variables are t and so many arrays
    ExplicitBlock(const std::vector<Rate>& rates, int nArrays);

    void startStep(double from, double to);

    //- Advance the rates' fields in some cells, but for those in which the step is inaccurate or
    //  passes 0. Those are added to `left`. `scales` has, for each rate, its field's usual size.
    void advance(const std::vector<double*>& arrays, const std::vector<double>& scales, int first,
                 int count, std::vector<int>& left);
};

} // namespace sphereNumerics
