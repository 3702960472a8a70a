// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Array.H"
#include "numerics/core/Interval.H"
#include "numerics/expressions/Expression.H"
#include "numerics/mesh/Vec3.H"

#include <optional>

namespace sphereNumerics
{

//- A value at each of some points, which may change with time. Whatever gives the values, they are
//  checked, and are computed once if they do not change.
class Quantity
{
public:
    struct Source
    {
        //- Writes a value for each point: its mean between two times, at least to order 2
        std::function<void(double from, double to, double* values)> evaluate;

        bool steady = true;

        //- The value, if it is the same everywhere and always
        std::optional<double> constant{};

        //- The longest step from t that passes over none of the source's records
        std::function<double(double t)> longestStep = [](double /*t*/) { return HUGE_VAL; };
    };

    //- The `fields` are the expression's further variables, with a value for each point
    static Source sample(const Expression& e, const std::vector<Vec3>& points,
                         const std::vector<const double*>& fields = {});

    //- `name` is the entry's, and `advice` says what to give instead of a value outside `valid`
    Quantity(Source source, std::vector<Vec3> points, Interval valid, std::string name,
             std::string advice);

    const std::string& name() const { return name_; }
    bool steady() const { return source_.steady; }
    std::optional<double> constant() const { return source_.constant; }
    double longestStep(double t) const { return source_.longestStep(t); }

    //- The means over a step: padded with zeros to whole packets, and valid until the next call.
    //  An Error names the time and the place of a value that is not valid. Collective.
    const Array& over(double from, double to);

    const Array& at(double t) { return over(t, t); }

    //- Narrow what is valid, now and later. Collective.
    void narrow(const Interval& valid, std::string advice, double t);

private:
    Source source_;
    std::vector<Vec3> points_;
    Interval valid_;
    std::string name_;
    std::string advice_;
    Array values_;
    std::optional<std::pair<double, double>> times_;
};

} // namespace sphereNumerics
