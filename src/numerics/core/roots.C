// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/roots.H"

#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>

namespace sphereNumerics
{

double findRoot(const std::function<double(double)>& f, double a, double b, double fa, double fb)
{
    const double tolerance = 4e-16 * std::max(std::abs(a), std::abs(b));
    const auto done = [=](double low, double high) { return high - low <= tolerance; };
    boost::uintmax_t evaluations = 200;
    const auto [low, high] = boost::math::tools::toms748_solve(f, a, b, fa, fb, done, evaluations);
    return (low + high) / 2;
}

double findMinimum(const std::function<double(double)>& f, double a, double b)
{
    constexpr int bits = 26;
    const auto scaled = [&](double s) { return f(a + s * (b - a)); };
    return a + boost::math::tools::brent_find_minima(scaled, 0.0, 1.0, bits).first * (b - a);
}

} // namespace sphereNumerics
