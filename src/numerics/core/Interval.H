// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace sphereNumerics
{

//- A closed range of values; empty by default
struct Interval
{
    double low = std::numeric_limits<double>::max();
    double high = std::numeric_limits<double>::lowest();

    double width() const { return high - low; }
    double middle() const { return (low + high) / 2; }
    double magnitude() const { return std::max(std::abs(low), std::abs(high)); }
    double at(double fraction) const { return std::min(high, low + fraction * width()); }

    void include(double value) { include({value, value}); }

    void include(const Interval& other)
    {
        low = std::min(low, other.low);
        high = std::max(high, other.high);
    }
};

} // namespace sphereNumerics
