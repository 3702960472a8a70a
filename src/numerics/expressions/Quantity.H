// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Array.H"
#include "numerics/core/Interval.H"
#include "numerics/mesh/Vec3.H"

#include <functional>
#include <optional>
#include <string>

namespace sphereNumerics
{

//- A value at each of some points, which may change with time. Whatever gives the values, they are
//  checked, and are computed once if they do not change.
class Quantity
{
public:
    struct Source
    {
        //- Writes a value for each point
        std::function<void(double t, double* values)> evaluate;

        bool steady = true;

        //- The value, if it is the same everywhere and always
        std::optional<double> constant{};

        //- The longest step from t that passes over none of the source's records
        std::function<double(double t)> longestStep = [](double /*t*/) { return HUGE_VAL; };
    };

    //- `name` is the entry's, and `advice` says what to give instead of a value outside `valid`
    Quantity(Source source, std::vector<Vec3> points, Interval valid, std::string name,
             std::string advice);

    const std::string& name() const { return name_; }
    bool steady() const { return source_.steady; }
    std::optional<double> constant() const { return source_.constant; }
    double longestStep(double t) const { return source_.longestStep(t); }

    //- Padded with zeros to whole packets, and valid until the next call. An Error names the time
    //  and the place of a value that is not valid. Collective.
    const Array& at(double t);

private:
    Source source_;
    std::vector<Vec3> points_;
    Interval valid_;
    std::string name_;
    std::string advice_;
    Array values_;
    std::optional<double> time_;
};

} // namespace sphereNumerics
