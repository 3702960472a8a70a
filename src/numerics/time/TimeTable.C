// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/time/TimeTable.H"

#include <algorithm>
#include <cmath>

namespace sphereNumerics
{

double TimeTable::at(double t) const
{
    const auto [first, second, weight] = records.at(t);
    return values[first] + weight * (values[second] - values[first]);
}

double TimeTable::mean(double from, double to) const
{
    if (to <= from) return at(from);
    const std::vector<double>& times = records.times;
    const bool cyclic = records.beyond == RecordTimes::Beyond::repeat;
    double origin =
        (cyclic ? records.period * std::floor((records.start + from) / records.period) : 0)
        - records.start;
    std::size_t next = std::upper_bound(times.begin(), times.end(), from - origin) - times.begin();
    double sum = 0;
    for (double t = from; t < to; ++next)
    {
        if (cyclic && next == times.size())
        {
            origin += records.period;
            next = 0;
        }
        const double end = next < times.size() ? std::clamp(origin + times[next], t, to) : to;
        sum += (end - t) / (to - from) * at((t + end) / 2);
        t = end;
    }
    return sum;
}

} // namespace sphereNumerics
