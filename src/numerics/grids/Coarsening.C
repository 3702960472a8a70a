// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/grids/Coarsening.H"
#include "numerics/core/leastSquares.H"
#include "numerics/mesh/Vec3.H"

#include <algorithm>

namespace sphereNumerics
{

Coarsening::Coarsening(const std::vector<double>& given, double step, bool periodic)
    : nGiven_(given.size()), nodes(given)
{
    const double span = periodic ? 2 * pi : given.back() - given.front();
    const double nSteps = std::max(8.0, std::ceil(span / step - 1e-6));
    step = span / nSteps;
    double widest = periodic ? given.front() + span - given.back() : 0;
    for (std::size_t i = 1; i < given.size(); ++i)
        widest = std::max(widest, given[i] - given[i - 1]);
    if (1.5 * widest >= step) return;

    nodes.resize(static_cast<std::size_t>(nSteps) + (periodic ? 0 : 1));
    for (std::size_t j = 0; j < nodes.size(); ++j)
    {
        // The value of a polynomial, fitted over six steps with weights that fade to their ends
        nodes[j] = given.front() + span * (double(j) / nSteps);
        const double toEnd = periodic ? 3 : std::min(double(j), nSteps - double(j));
        const double reach = step * (6 - std::min(toEnd, 3.0));
        std::vector<Part>& parts = parts_.emplace_back();
        constexpr int nPowers = 6;
        Matrix powers(0, nPowers);
        for (std::size_t i = 0; i < given.size(); ++i)
        {
            const double way = given[i] - nodes[j];
            const double s = (periodic ? std::remainder(way, span) : way) / reach;
            if (std::abs(s) >= 1) continue;
            parts.push_back({i, 1 - s * s});
            for (int k = 0; k < nPowers; ++k)
                powers.values.push_back(k == 0 ? 1 - s * s : s * powers.values.back());
            ++powers.nRows;
        }
        Matrix constant(1, nPowers);
        constant(0, 0) = 1;
        const Matrix weights = leastSquaresWeights(powers, constant, 1e-14);
        for (std::size_t i = 0; i < parts.size(); ++i)
            parts[i].weight *= weights.values.at(i);
    }
}

std::vector<double> Coarsening::alongRows(std::vector<double> values) const
{
    if (parts_.empty()) return values;
    std::vector<double> result;
    for (std::size_t row = 0; row < values.size(); row += nGiven_)
    {
        for (const std::vector<Part>& parts : parts_)
        {
            double& sum = result.emplace_back(0);
            for (const auto& [node, weight] : parts)
                sum += weight * values[row + node];
        }
    }
    return result;
}

std::vector<double> Coarsening::acrossRows(std::vector<double> values) const
{
    if (parts_.empty()) return values;
    const std::size_t width = values.size() / nGiven_;
    std::vector<double> result(width * parts_.size(), 0);
    for (std::size_t row = 0; row < parts_.size(); ++row)
    {
        for (const auto& [node, weight] : parts_[row])
        {
            for (std::size_t i = 0; i < width; ++i)
                result[row * width + i] += weight * values[node * width + i];
        }
    }
    return result;
}

} // namespace sphereNumerics
