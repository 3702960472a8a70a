// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/expressions/Program.H"
#include "numerics/sources/Rate.H"

#include <optional>

namespace sphereNumerics
{

//- The rates of one cell, followed by Boost's Rosenbrock method in as many steps as they need.
//  Sums that the rates conserve are kept. Hold a QuietFloatingPoint to use it.
class StiffCell
{
    struct Integration;
    std::unique_ptr<Integration> integration_;

public:
    struct Failure
    {
        std::size_t rate;
        double time;
        const char* what;
    };

    explicit StiffCell(const std::vector<Rate>& rates);
    ~StiffCell();

    //- Changes the fields among `variables`. `scales` has, for each rate, its field's usual size.
    std::optional<Failure> advance(std::vector<double>& variables,
                                   const std::vector<double>& scales, double from, double to);
};

} // namespace sphereNumerics
