// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/gaussRule.H"

#include <boost/math/special_functions/legendre.hpp>

#include <algorithm>
#include <map>

namespace sphereNumerics
{

const GaussRule& gaussRule(int nPoints)
{
    static std::map<int, GaussRule> rules;
    GaussRule& rule = rules[nPoints];
    if (rule.nodes.empty())
    {
        for (const double zero : boost::math::legendre_p_zeros<double>(nPoints))
        {
            rule.nodes.push_back(zero);
            if (zero > 0) rule.nodes.push_back(-zero);
        }
        std::sort(rule.nodes.begin(), rule.nodes.end());
        for (const double s : rule.nodes)
        {
            const double slope = boost::math::legendre_p_prime(nPoints, s);
            rule.weights.push_back(1 / ((1 - s * s) * slope * slope));
        }
    }
    return rule;
}

} // namespace sphereNumerics
