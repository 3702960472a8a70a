// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

namespace sphereNumerics
{

//- From values at close nodes of a line to values at even, wider steps. What those cannot resolve
//  is smoothed away, and a polynomial of degree 5 is kept.
class Coarsening
{
    struct Part
    {
        std::size_t node;
        double weight;
    };

    std::size_t nGiven_;
    std::vector<std::vector<Part>> parts_;

public:
    //- Ascending. The given ones, if they are not much closer than the step.
    std::vector<double> nodes;

    //- Angles; `periodic` ones go round a whole turn
    Coarsening(const std::vector<double>& given, double step, bool periodic);

    //- Coarsen values that are stored row by row
    std::vector<double> alongRows(std::vector<double> values) const;
    std::vector<double> acrossRows(std::vector<double> values) const;
};

} // namespace sphereNumerics
