// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/exact/Circles.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/algebra.H"

namespace sphereNumerics
{
namespace
{

// In the programs of this file, z stands for s, and u for either the angle or the state.
Expression s()
{
    return Expression::variable(variable::z);
}

Expression onCircle(const Expression& e, const Frame& frame, const Expression& angle)
{
    const auto call = [](Op op, const Expression& a, const Expression& b = 0)
    { return Expression::make(op, a, b); };
    const Expression radius = call(Op::sqrt, 1 - s() * s());
    const auto component = [&](double Vec3::*i)
    {
        return frame.up.*i * s()
               + radius
                     * (frame.east.*i * call(Op::cos, angle)
                        + frame.north.*i * call(Op::sin, angle));
    };
    const Expression x = component(&Vec3::x);
    const Expression y = component(&Vec3::y);
    const Expression z = component(&Vec3::z);
    const Expression lon = call(Op::atan2, y, x);
    return substitute(e, {{variable::x, x},
                          {variable::y, y},
                          {variable::z, z},
                          {variable::lon, lon + 2 * pi * call(Op::less, lon, 0)},
                          {variable::lat, call(Op::asin, z)}});
}

Circles::Samples sample(const Program& program, const std::vector<double>& heights,
                        const std::vector<double>& arguments)
{
    std::array<const double*, variable::nNamed> variables{};
    variables[variable::z] = heights.data();
    variables[variable::u] = arguments.data();
    Circles::Samples result{std::vector<double>(2 * arguments.size()), arguments.size()};
    program.run(variables.data(), result.n, result.values.data(), result.n);
    return result;
}

Circles::Samples sample(const Program& program, double height, const Interval& span, int n)
{
    std::vector<double> arguments(n);
    for (int i = 0; i < n; ++i)
        arguments[i] = span.at(i / (n - 1.0));
    return sample(program, std::vector<double>(n, height), arguments);
}

Circles::Sample sample(const Program& program, double height, double argument)
{
    std::array<double, variable::nNamed> variables{};
    variables[variable::z] = height;
    variables[variable::u] = argument;
    std::array<double, 2> results{};
    program.run(variables, results.data());
    return {results[0], results[1]};
}

} // namespace

Circles::Circles(const Expression& h, const Expression& initial, const Vec3& axis, double radius)
    : frame_(axis)
{
    if (h.uses(uses::time))
        throw Error("The flux depends on t. Give the solution as an expression.");
    const QuietFloatingPoint quiet;
    const Expression g = derivative(onCircle(h, frame_, 1), variable::z) / (-radius * radius);
    const Expression speed = derivative(g, variable::u);
    const Expression u0 = onCircle(initial, frame_, Expression::variable(variable::u));
    flux_ = Program({g, speed});
    initial_ = Program({u0, substitute(speed, {{variable::u, u0}})});

    constexpr int nCircles = 256;
    for (int i = 0; i < nCircles; ++i)
    {
        const Samples found = this->initial(circleOfBand(i, nCircles), {0, 2 * pi}, 1024);
        for (std::size_t j = 0; j < found.n; ++j)
        {
            if (!std::isfinite(found.value(j) + found.speed(j)))
            {
                throw Error("The initial field, or its wave speed, is not finite everywhere.");
            }
            range.include(found.value(j));
            speeds.include(found.speed(j));
        }
    }
    checkSymmetry(h);
}

void Circles::checkSymmetry(const Expression& h) const
{
    Interval overall;
    double variation = 0;
    for (const double fraction : {0.13, 0.58, 0.91})
    {
        // What does not depend on u moves nothing.
        const Expression change = substitute(h, {{variable::u, range.at(fraction)}})
                                  - substitute(h, {{variable::u, range.low}});
        const Program program({onCircle(change, frame_, Expression::variable(variable::u)), 0});
        for (int i = 0; i < 16; ++i)
        {
            const Samples found = sample(program, circleOfBand(i, 16), {0, 6}, 32);
            Interval round;
            for (std::size_t j = 0; j < found.n; ++j)
                round.include(found.value(j));
            variation = std::max(variation, round.width());
            overall.include(round);
        }
    }
    if (variation <= 1e-6 * overall.magnitude()) return;
    throw Error("The flux is not symmetric about this axis: h must depend on position only "
                "through axis . x. Correct the axis.");
}

double Circles::height(const Vec3& p) const
{
    return std::clamp(dot(p, frame_.up), -1 + 1e-15, 1 - 1e-15);
}

double Circles::angle(const Vec3& p) const
{
    return std::atan2(dot(p, frame_.north), dot(p, frame_.east));
}

Circles::Samples Circles::initial(double s, const Interval& angles, int n) const
{
    return sample(initial_, s, angles, n);
}

Circles::Samples Circles::initial(const std::vector<double>& s,
                                  const std::vector<double>& angles) const
{
    return sample(initial_, s, angles);
}

Circles::Sample Circles::initial(double s, double angle) const
{
    return sample(initial_, s, angle);
}

Circles::Samples Circles::flux(double s, const Interval& states, int n) const
{
    return sample(flux_, s, states, n);
}

Circles::Sample Circles::flux(double s, double u) const
{
    return sample(flux_, s, u);
}

} // namespace sphereNumerics
