// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

namespace sphereNumerics
{

//- Gauss-Legendre nodes on [-1, 1], ascending, and weights that sum to 1
struct GaussRule
{
    std::vector<double> nodes;
    std::vector<double> weights;

    int size() const { return static_cast<int>(nodes.size()); }
};

const GaussRule& gaussRule(int nPoints);

} // namespace sphereNumerics
