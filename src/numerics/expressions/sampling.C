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

} // namespace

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

SampledExpression::SampledExpression(const Expression& e, const std::vector<Vec3>& points)
    : nPoints_(points.size())
{
    std::vector<Expression> parts;
    rest_ = hoist(e, uses::time | uses::state, parts);
    fixed_.resize(parts.size() * nPoints_);
    runAt(Program(parts), anglesUsed(parts), points, fixed_.data());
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
