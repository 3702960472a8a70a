// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Interval.H"

#include <functional>
#include <memory>
#include <vector>

namespace sphereNumerics
{

//- What the numerics need from a parallel run. This base class is the serial run.
//  Every call is collective.
class Ranks
{
public:
    virtual ~Ranks() = default;

    //- Replace each value by its greatest over the ranks
    virtual void maximise(std::vector<double>& /*values*/) const {}

    //- Replace each value by its sum over the ranks
    virtual void sum(std::vector<double>& /*values*/) const {}

    //- Replace the values by those of all ranks, one after the other
    virtual void join(std::vector<double>& /*values*/) const {}

    //- Overwrite the halo cells of each field with their owners' values
    virtual void exchange(const std::vector<double*>& /*fields*/) const {}

    //- The same ranks, whose `exchange` takes only the cells for which all of them want that
    virtual std::unique_ptr<Ranks> only(const std::function<bool(int cell)>& /*wanted*/) const
    {
        return std::make_unique<Ranks>();
    }

    double maximum(double value) const
    {
        std::vector<double> values{value};
        maximise(values);
        return values[0];
    }

    Interval unite(const Interval& range) const
    {
        std::vector<double> values{-range.low, range.high};
        maximise(values);
        return {-values[0], values[1]};
    }
};

} // namespace sphereNumerics
