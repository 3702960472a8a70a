// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/expressions/sampling.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/core/gaussRule.H"
#include "numerics/expressions/algebra.H"

namespace sphereNumerics
{
namespace
{

unsigned anglesUsed(const std::vector<Expression>& expressions)
{
    unsigned used = 0;
    for (const Expression& e : expressions)
    {
        for (const unsigned angle : {1U << variable::lon, 1U << variable::lat})
        {
            if (e.uses(angle)) used |= angle;
        }
    }
    return used;
}

void runAt(const Program& program, unsigned angles, const std::vector<Vec3>& points,
           double* results)
{
    const QuietFloatingPoint quiet;
    std::array<std::array<double, Program::block>, variable::t> inputs{};
    std::array<const double*, variable::t> variables{};
    for (int i = 0; i < variable::t; ++i)
        variables[i] = inputs[i].data();

    for (std::size_t first = 0; first < points.size(); first += Program::block)
    {
        const std::size_t count = std::min<std::size_t>(Program::block, points.size() - first);
        for (std::size_t i = 0; i < count; ++i)
        {
            const Vec3& p = points[first + i];
            inputs[variable::x][i] = p.x;
            inputs[variable::y][i] = p.y;
            inputs[variable::z][i] = p.z;
            if ((angles & (1U << variable::lon)) != 0) inputs[variable::lon][i] = longitude(p);
            if ((angles & (1U << variable::lat)) != 0) inputs[variable::lat][i] = latitude(p);
        }
        program.run(variables.data(), count, results + first, points.size());
    }
}

std::vector<double> atLatitudes(const PointFunction& function, const Interval& lats, int nSteps)
{
    std::vector<Vec3> points;
    for (int i = 0; i <= nSteps; ++i)
        points.push_back(fromAngles(0, lats.at(double(i) / nSteps)));
    std::vector<double> values(points.size());
    function(points, values);
    return values;
}

//- Polynomials in lat, on pieces that are halved until they fit. `budget` counts the pieces.
Expression fitPieces(const PointFunction& function, const Interval& lats, double tolerance,
                     int& budget)
{
    constexpr int degree = 8;
    std::vector<double> differences = atLatitudes(function, lats, degree);
    for (int order = 1; order <= degree; ++order)
    {
        for (int i = degree; i >= order; --i)
            differences[i] = (differences[i] - differences[i - 1]) / order;
    }
    const Expression lat = Expression::variable(variable::lat);
    const Expression place = (lat - lats.low) * (degree / lats.width());
    Expression newton = differences[degree];
    for (int i = degree - 1; i >= 0; --i)
        newton = newton * (place - i) + differences[i];

    const std::vector<double> wanted = atLatitudes(function, lats, 101);
    const std::vector<double> fitted = atLatitudes(pointFunction(newton), lats, 101);
    const auto close = [=](double a, double b) { return std::abs(a - b) <= tolerance; };
    if (std::equal(wanted.begin(), wanted.end(), fitted.begin(), close) || lats.width() < 1e-4)
        return newton;
    if (--budget < 0)
        throw Error("It is too rough to follow. Smooth it, or use a fine run instead.");
    const Expression south = fitPieces(function, {lats.low, lats.middle()}, tolerance, budget);
    const Expression north = fitPieces(function, {lats.middle(), lats.high}, tolerance, budget);
    return Expression::make(Op::choose, Expression::make(Op::less, lat, lats.middle()), south,
                            north);
}

} // namespace

Expression integralAsExpression(const Expression& integrand)
{
    const PointFunction integral = integralFromSouthPole(integrand);
    Interval range;
    for (const double value : atLatitudes(integral, {-pi / 2, pi / 2}, 1001))
        range.include(value);
    int budget = 200;
    return fitPieces(integral, {-pi / 2, pi / 2}, 1e-8 * range.magnitude(), budget);
}

std::string describe(const Vec3& point)
{
    return text("longitude ", longitude(point) * 180 / pi, ", latitude ",
                latitude(point) * 180 / pi, " (degrees)");
}

PointFunction pointFunction(const Expression& e)
{
    return [program = Program({e}), angles = anglesUsed({e})](const std::vector<Vec3>& points,
                                                              std::vector<double>& values)
    {
        runAt(program, angles, points, values.data());
        for (std::size_t i = 0; i < points.size(); ++i)
        {
            if (std::isfinite(values[i]) && std::abs(values[i]) < 1e150) continue;
            throw Error(text("It is not finite at ", describe(points[i]),
                             ". Guard that place with c ? a : b."));
        }
    };
}

PointFunction integralFromSouthPole(const Expression& integrand)
{
    // Tabulated by Gauss's rule, and interpolated linearly: the error is about 3e-10 of its slope.
    constexpr int nSteps = 1 << 16;
    constexpr double step = pi / nSteps;
    std::vector<Vec3> nodes;
    for (int i = 0; i < nSteps; ++i)
    {
        for (const double s : gaussRule(2).nodes)
            nodes.push_back(fromAngles(0, (i + (1 + s) / 2) * step - pi / 2));
    }
    std::vector<double> values(nodes.size());
    pointFunction(integrand)(nodes, values);
    std::vector<double> table{0};
    for (std::size_t i = 0; i < values.size(); i += 2)
        table.push_back(table.back() + step * (values[i] + values[i + 1]) / 2);

    return [table](const std::vector<Vec3>& points, std::vector<double>& results)
    {
        for (std::size_t i = 0; i < points.size(); ++i)
        {
            const double place = (latitude(points[i]) + pi / 2) / step;
            const int below = std::min(static_cast<int>(place), nSteps - 1);
            results[i] = table[below] + (place - below) * (table[below + 1] - table[below]);
        }
    };
}

Array valuesAt(const std::vector<Expression>& expressions, const std::vector<Vec3>& points)
{
    Array values(expressions.size() * points.size());
    runAt(Program(expressions), anglesUsed(expressions), points, values.data());
    return values;
}

SampledExpression::SampledExpression(const Expression& e, const std::vector<Vec3>& points,
                                     const std::vector<const double*>& fields)
    : nPoints_(points.size())
{
    std::vector<Expression> parts;
    rest_ = hoist(e, uses::time | uses::state | uses::further, parts,
                  variable::nNamed + static_cast<int>(fields.size()));
    fixed_ = valuesAt(parts, points);
    fixed_.insert(fixed_.begin(), fields.size() * nPoints_, 0);
    for (std::size_t i = 0; i < fields.size(); ++i)
    {
        if (mentions(e, variable::nNamed + static_cast<int>(i)))
            std::copy_n(fields[i], nPoints_, fixed_.data() + i * nPoints_);
    }
}

void SampledExpression::evaluate(double t, double u, double* values) const
{
    const QuietFloatingPoint quiet;
    std::vector<const double*> variables(variable::nNamed, nullptr);
    for (std::size_t at = 0; at < fixed_.size(); at += nPoints_)
        variables.push_back(&fixed_[at]);
    const Program program({substitute(rest_, {{variable::t, t}, {variable::u, u}})});
    program.run(variables.data(), nPoints_, values, 0);
}

} // namespace sphereNumerics
