// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/flux/Survey.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/core/roots.H"
#include "numerics/expressions/algebra.H"

namespace sphereNumerics
{
namespace
{

Interval rangeOf(const std::vector<double>& values)
{
    Interval range;
    for (const double value : values)
        range.include(value);
    return range;
}

bool usable(double value)
{
    return std::isfinite(value) && std::abs(value) < 1e150;
}

} // namespace

Survey::Survey(const Expression& f, const Interval& range)
    : program_({f, derivative(f, variable::u)})
{
    const QuietFloatingPoint quiet;
    for (int i = 0; i <= nIntervals; ++i)
    {
        const Sample sample = at(i < nIntervals ? range.at(double(i) / nIntervals) : range.high);
        u_.push_back(sample.u);
        values_.push_back(sample.value);
        slopes_.push_back(sample.slope);
    }
}

Survey::Sample Survey::at(double u) const
{
    std::array<double, 2> results{};
    program_.run(u, results.data());
    return {u, results[0], results[1]};
}

std::string Survey::fault() const
{
    const QuietFloatingPoint quiet;
    for (int i = 0; i <= nIntervals; ++i)
    {
        if (!usable(values_[i])) return text("is not finite at u = ", u_[i]);
        if (!usable(slopes_[i])) return text("has a wave speed that is not finite at u = ", u_[i]);
    }
    const Interval range = rangeOf(values_);
    const double noise = 1e-9 * range.width() + 1e-12 * range.magnitude() + 1e-14;
    int budget = 100 * nIntervals;
    for (int i = 0; i < nIntervals; ++i)
    {
        std::string found =
            faultBetween({u_[i], values_[i], slopes_[i]},
                         {u_[i + 1], values_[i + 1], slopes_[i + 1]}, noise, budget);
        if (!found.empty()) return found;
    }
    return "";
}

//- Bisects for as long as the slopes at the ends do not explain the change of f
std::string Survey::faultBetween(const Sample& a, const Sample& b, double noise, int& budget) const
{
    const double width = b.u - a.u;
    const double unexplained = std::abs(b.value - a.value - width * (a.slope + b.slope) / 2);
    if (unexplained <= noise + 0.01 * width * std::min(std::abs(a.slope), std::abs(b.slope)))
    {
        return "";
    }
    if (--budget < 0) return text("varies too fast to be resolved near u = ", a.u);

    const Sample middle = at((a.u + b.u) / 2);
    const bool tooNarrow = middle.u <= a.u || middle.u >= b.u || width < 1e-15 * (u_[1] - u_[0]);
    if (tooNarrow || !usable(middle.value) || !usable(middle.slope))
    {
        return text("jumps or is not finite near u = ", middle.u);
    }
    const std::string found = faultBetween(a, middle, noise, budget);
    return found.empty() ? faultBetween(middle, b, noise, budget) : found;
}

std::vector<Landmark> Survey::extrema(int sign) const
{
    const QuietFloatingPoint quiet;
    std::vector<Landmark> found;
    int falling = -1;
    for (int i = 0; i <= nIntervals; ++i)
    {
        if (sign * slopes_[i] < 0) falling = i;
        if (sign * slopes_[i] <= 0 || falling < 0) continue;
        const double u = findRoot([&](double v) { return at(v).slope; }, u_[falling], u_[i],
                                  slopes_[falling], slopes_[i]);
        found.push_back({u, at(u).value});
        falling = -1;
    }
    return found;
}

std::vector<Landmark> Survey::inflections() const
{
    const QuietFloatingPoint quiet;
    const double noise = 1e-12 * rangeOf(slopes_).magnitude();
    std::vector<Landmark> found;
    int trend = 0;
    int peak = 0;
    for (int i = 1; i <= nIntervals; ++i)
    {
        const double change = slopes_[i] - slopes_[peak];
        if (std::abs(change) <= noise) continue;
        if (change * trend < 0)
        {
            const auto depth = [&](double v) { return -trend * at(v).slope; };
            const double refined = findMinimum(depth, u_[peak - 1], u_[peak + 1]);
            const double u = depth(refined) < depth(u_[peak]) ? refined : u_[peak];
            found.push_back({u, at(u).slope});
        }
        trend = change > 0 ? 1 : -1;
        peak = i;
    }
    return found;
}

double Survey::thirdDerivativeBound() const
{
    constexpr double margin = 1.1;
    double greatest = 0;
    for (int i = 1; i < nIntervals; ++i)
    {
        greatest = std::max(greatest, std::abs(slopes_[i - 1] - 2 * slopes_[i] + slopes_[i + 1]));
    }
    const double step = (u_.back() - u_.front()) / nIntervals;
    return step > 0 ? margin * greatest / step / step : 0;
}

} // namespace sphereNumerics
