// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/expressions/Quantity.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/sampling.H"

namespace sphereNumerics
{

Quantity::Quantity(Source source, std::vector<Vec3> points, Interval valid, std::string name,
                   std::string advice)
    : source_(std::move(source)), points_(std::move(points)), valid_(valid), name_(std::move(name)),
      advice_(std::move(advice)), values_(padded(static_cast<int>(points_.size())), 0)
{
}

const Array& Quantity::at(double t)
{
    if (time_ && (steady() || t == *time_)) return values_;
    const QuietFloatingPoint quiet;
    time_.reset();
    source_.evaluate(t, values_.data());
    for (std::size_t i = 0; i < points_.size(); ++i)
    {
        if (values_[i] >= valid_.low && values_[i] < valid_.high) continue;
        throw Error(text(name_, valid_.low == 0 ? " is negative or" : " is", " not finite at ",
                         describe(points_[i]), steady() ? "" : text(" and t = ", t), ". ",
                         advice_));
    }
    time_ = t;
    return values_;
}

} // namespace sphereNumerics
