// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/expressions/Quantity.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/sampling.H"

namespace sphereNumerics
{

Quantity::Source Quantity::sample(const Expression& e, const std::vector<Vec3>& points,
                                  const std::vector<const double*>& fields)
{
    return {[sampled = SampledExpression(e, points, fields)](double from, double to, double* values)
            { sampled.evaluate((from + to) / 2, 0, values); },
            !e.uses(uses::time), e.op() == Op::constant ? std::optional(e.value()) : std::nullopt};
}

Quantity::Quantity(Source source, std::vector<Vec3> points, Interval valid, std::string name,
                   std::string advice)
    : source_(std::move(source)), points_(std::move(points)), valid_(valid), name_(std::move(name)),
      advice_(std::move(advice)), values_(padded(static_cast<int>(points_.size())), 0)
{
}

void Quantity::narrow(const Interval& valid, std::string advice, double t)
{
    valid_ = valid;
    advice_ = std::move(advice);
    times_.reset();
    at(t);
}

const Array& Quantity::over(double from, double to)
{
    if (times_ && (steady() || *times_ == std::pair(from, to))) return values_;
    const QuietFloatingPoint quiet;
    times_.reset();
    source_.evaluate(from, to, values_.data());
    for (std::size_t i = 0; i < points_.size(); ++i)
    {
        if (values_[i] >= valid_.low && values_[i] < valid_.high) continue;
        const std::string fault = valid_.low > 0 && std::isfinite(values_[i])
                                      ? text(" is ", values_[i])
                                  : valid_.low == 0 ? " is negative or not finite"
                                                    : " is not finite";
        throw Error(text(name_, fault, " at ", describe(points_[i]),
                         steady() ? "" : text(" and t = ", (from + to) / 2), ". ", advice_));
    }
    times_ = {from, to};
    return values_;
}

} // namespace sphereNumerics
