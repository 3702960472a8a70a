// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/sources/Rosenbrock.H"

#include <optional>

namespace sphereNumerics
{

//- Follows the rates of some cells in as many steps as each needs. A block of them steps together, and
//  a cell that is done makes room for another. Hold a QuietFloatingPoint to use it.
class StiffCells
{
public:
    struct Failure
    {
        int cell;
        std::size_t rate;
        double time;
        const char* what;
    };

    StiffCells(const std::vector<Rate>& rates, int nArrays);

    //- Changes the rates' fields. `scales` has, for each rate, its field's usual size.
    std::optional<Failure> advance(const std::vector<int>& cells,
                                   const std::vector<double*>& arrays,
                                   const std::vector<double>& scales, double from, double to);

private:
    //- The cell at a place of the block
    struct Progress
    {
        int cell;
        int nSteps;
        double elapsed;
        bool done;
    };

    std::vector<int> fields_;
    Rosenbrock method_;
    std::array<Progress, Program::block> progress_{};

    //- The rates where a step has ended, if it took a field below 0
    BlockRows atZero_;

    // Of the present call
    const double* scales_ = nullptr;
    double from_ = 0;
    double duration_ = 0;

    void admit(int place, int cell, const std::vector<double*>& arrays);
    std::size_t firstUnsound(const BlockRows& values, int place) const;
    bool turned(std::size_t rate, int place) const;
    bool keepsSigns(int place, bool forced);
    std::optional<Failure> judge(int place);
};

} // namespace sphereNumerics
