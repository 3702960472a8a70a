// SPDX-License-Identifier: GPL-3.0-or-later
// u(t + dt) = exp(a dt) u + dt b (exp(a dt) - 1)/(a dt)
#include "numerics/sources/LinearEquation.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/algebra.H"
#include "numerics/expressions/sampling.H"
#include "numerics/sources/CellEquations.H"

namespace sphereNumerics
{
namespace
{

Expression inTermsOfU(const Rate& rate)
{
    return substitute(rate.expression, {{rate.variable(), Expression::variable(variable::u)}});
}

Array averaged(const OrderedMesh& mesh, const Expression& e)
{
    const auto function = [&](const std::vector<Vec3>& points, std::vector<double>& values)
    {
        const Array found = valuesAt({e}, points);
        values.assign(found.begin(), found.end());
    };
    const std::vector<double> values = cellAverages(mesh, function);
    return {values.begin(), values.end()};
}

//- (exp(z) - 1)/z
Expression meanGrowth(const Expression& z)
{
    Expression series = 1;
    for (int k = 9; k > 1; --k)
        series = 1 + z * series / k;
    const Expression small = Expression::make(Op::less, Expression::make(Op::abs, z), 0.05);
    return Expression::make(Op::choose, small, series, (Expression::make(Op::exp, z) - 1) / z);
}

} // namespace

bool LinearEquation::suits(const Rate& rate, int nChanging)
{
    const Expression e = inTermsOfU(rate);
    for (int field = 0; field < nChanging; ++field)
    {
        if (mentions(e, variable::nNamed + field)) return false;
    }
    return !e.uses(uses::time) && polynomialDegree(e).value_or(2) < 2;
}

LinearEquation::LinearEquation(const OrderedMesh& mesh, Rate rate,
                               const std::vector<double*>& fields)
    : mesh_(mesh), rate_(std::move(rate))
{
    const QuietFloatingPoint quiet;
    const Expression e = inTermsOfU(rate_);
    coefficients_ = {substitute(derivative(e, variable::u), {{variable::u, 0}}),
                     substitute(e, {{variable::u, 0}})};
    for (const int i : {0, 1})
    {
        Expression& c = coefficients_[i];
        greatest_[i] = c.op() == Op::constant ? (i == 0 ? c.value() : std::abs(c.value())) : 0;
        if (c.op() == Op::constant) continue;
        values_[i] = c.uses(uses::further) ? Array(mesh.nCells()) : averaged(mesh, c);
        if (c.uses(uses::further))
            SampledExpression(c, mesh.centroids(), {fields.begin(), fields.end()})
                .evaluate(0, 0, values_[i].data());
        for (const double value : values_[i])
            greatest_[i] = std::isfinite(value)
                               ? std::max(greatest_[i], i == 0 ? value : std::abs(value))
                               : HUGE_VAL;
        c = Expression::variable(i);
    }
}

Interval LinearEquation::advance(const Stretches& cells, double* u, const Interval& range,
                                 double scale, double from, double to) const
{
    const QuietFloatingPoint quiet;
    const auto& [a, b] = coefficients_;
    const double dt = to - from;
    const Expression z = a * dt;
    const Expression gain = b.is(0) ? b : b * dt * meanGrowth(z);
    const Program program(
        {Expression::make(Op::exp, z) * Expression::variable(variable::u) + gain});
    for (const auto& [first, end] : cells)
    {
        const auto part = [first = first](const Array& row)
        { return row.empty() ? nullptr : row.data() + first; };
        std::array<const double*, variable::nNamed> variables{part(values_[0]), part(values_[1])};
        variables[variable::u] = u + first;
        program.run(variables.data(), end - first, u + first, 0);
    }

    const bool safe = std::isfinite(greatest_[0])
                      && std::exp(std::max(greatest_[0], 0.0) * dt) * (scale + dt * greatest_[1])
                             < largestValue / 2;
    for (int cell = 0; !safe && cell < mesh_.nCells(); ++cell)
    {
        if (mesh_.owned(cell) && !(std::abs(u[cell]) < largestValue))
            reportRate(rate_, "makes its field infinite, or is not finite,", to,
                       mesh_.centroid(cell));
    }

    if (!values_[0].empty() || !values_[1].empty() || range.low > range.high) return {};
    Interval moved;
    program.run(range.low, &moved.low);
    program.run(range.high, &moved.high);
    return moved;
}

} // namespace sphereNumerics
