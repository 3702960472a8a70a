// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/flux/riemann.H"
#include "numerics/core/roots.H"

#include <boost/container/small_vector.hpp>

namespace sphereNumerics
{
namespace
{

using Point = EdgeFunction::Point;

//- Bisects until G' is monotone on each piece, which then holds one critical point at most
struct Search
{
    const EdgeFunction& G;
    double bound;

    //- 1 to seek the least G, -1 the greatest
    double sign;

    RiemannSolution best;

    void consider(const Point& p)
    {
        best.speed = std::max(best.speed, std::abs(p.slope));
        if (sign * p.value >= sign * best.flux) return;
        best.state = p.u;
        best.flux = p.value;
    }

    void between(const Point& a, const Point& b)
    {
        const double width = b.u - a.u;
        const double doubt = bound * width * width / 2;
        const double negligible = 1e-9 * std::max(std::abs(a.slope), std::abs(b.slope));
        if (doubt > std::max(std::abs(b.slope - a.slope), negligible)
            && width > G.basis().resolution() / 4)
        {
            const Point middle = G.at((a.u + b.u) / 2);
            consider(middle);
            between(a, middle);
            between(middle, b);
        }
        else if (sign * a.slope < 0 && sign * b.slope > 0)
        {
            const auto slope = [this](double u) { return G.at(u).slope; };
            consider(G.at(findRoot(slope, a.u, b.u, a.slope, b.slope)));
        }
    }
};

} // namespace

Point EdgeFunction::at(double u) const
{
    const int n = basis_.size;
    if (basis_.form == Basis::Form::chebyshev)
    {
        // Clenshaw's recurrence: for the sum of c_k T_k and its slope
        const double scale = 2 / basis_.range.width();
        const double x = std::clamp((u - basis_.range.middle()) * scale, -1.0, 1.0);
        std::array<double, 2> b{};
        std::array<double, 2> slope{};
        for (int k = n - 1; k >= 0; --k)
        {
            slope = {2 * x * slope[0] + (2 * b[0] - slope[1]), slope[0]};
            b = {2 * x * b[0] + (c_[k * stride_] - b[1]), b[0]};
        }
        return {u, x * b[0] - b[1], scale * (b[0] + x * slope[0] - slope[1])};
    }
    boost::container::small_vector<double, 64> f(2 * static_cast<std::size_t>(n));
    basis_.valuesAndSlopes.run(u, f.data());
    Point point{u, 0, 0};
    for (int k = 0; k < n; ++k)
    {
        point.value += c_[k * stride_] * f[k];
        point.slope += c_[k * stride_] * f[n + k];
    }
    return point;
}

double EdgeFunction::thirdDerivativeBound(double a, double b) const
{
    double anywhere = 0;
    double inside = 0;
    for (int k = 1; k <= basis_.size; ++k)
    {
        const double size = std::abs(c_[(k - 1) * stride_]);
        anywhere += size * basis_.thirdDerivativeBounds[k - 1];
        inside += size * (k * (k * (k + 3) + 3));
    }
    if (basis_.form != Basis::Form::chebyshev) return anywhere;

    // |T_k'''(x)| is also at most (k^3 + 3 k^2 + 3 k)/(1 - x^2)^(5/2), far less away from the ends.
    const double scale = 2 / basis_.range.width();
    const double x =
        scale * std::max(std::abs(a - basis_.range.middle()), std::abs(b - basis_.range.middle()));
    return x < 0.99 ? std::min(anywhere, inside * std::pow(scale, 3) / std::pow(1 - x * x, 2.5))
                    : anywhere;
}

RiemannSolution solveRiemann(const EdgeFunction& G, double uL, double uR)
{
    const Point left = G.at(uL);
    const Point right = G.at(uR);
    const bool rising = uL <= uR;
    Search search{G,
                  G.thirdDerivativeBound(uL, uR),
                  rising ? 1.0 : -1.0,
                  {uL, left.value, std::abs(left.slope)}};
    search.consider(right);
    if (uL < uR || uR < uL) search.between(rising ? left : right, rising ? right : left);
    return search.best;
}

double stateWithFlux(const EdgeFunction& G, double flux, double near, double far)
{
    const auto miss = [&](double u) { return G.at(u).value - flux; };
    const double nearMiss = miss(near);
    const double rounding = 1e-15 * std::abs(flux);
    if (std::abs(nearMiss) <= rounding) return near;

    const Interval& range = G.basis().range;
    double farMiss = miss(far);
    if (std::abs(farMiss) <= rounding) return far;
    if ((nearMiss > 0) == (farMiss > 0))
    {
        if (G.basis().form == Basis::Form::linear)
        {
            const double slope = G.at(near).slope;
            return slope == 0 ? near : flux / slope;
        }
        const double extreme = nearMiss > 0 ? solveRiemann(G, range.low, range.high).state
                                            : solveRiemann(G, range.high, range.low).state;
        // Rounding alone is no reason to leave the neighbourhood.
        const double span = std::abs(miss(extreme) - nearMiss);
        if (std::min(std::abs(nearMiss), std::abs(farMiss)) <= 1e-15 * span + rounding)
        {
            return std::abs(nearMiss) <= std::abs(farMiss) ? near : far;
        }
        far = extreme;
        farMiss = miss(far);
        if ((nearMiss > 0) == (farMiss > 0)) return far;
    }
    return near < far ? findRoot(miss, near, far, nearMiss, farMiss)
                      : findRoot(miss, far, near, farMiss, nearMiss);
}

} // namespace sphereNumerics
