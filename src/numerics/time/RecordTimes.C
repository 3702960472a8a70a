// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/time/RecordTimes.H"
#include "numerics/time/LackOfData.H"

#include <algorithm>
#include <cmath>
#include <list>

namespace sphereNumerics
{

namespace
{

class Sampler
{
    RecordTimes records_;
    RecordTimes::Values read_;

    //- The records last used, most recent first. A step that spans a record needs three.
    std::list<std::pair<std::size_t, std::vector<double>>> held_;

    const std::vector<double>& values(std::size_t record)
    {
        const auto found = std::find_if(held_.begin(), held_.end(),
                                        [=](const auto& entry) { return entry.first == record; });
        if (found != held_.end())
        {
            held_.splice(held_.begin(), held_, found);
            return found->second;
        }
        if (held_.size() == 3) held_.pop_back();
        return held_.emplace_front(record, read_(record)).second;
    }

public:
    Sampler(RecordTimes records, RecordTimes::Values read)
        : records_(std::move(records)), read_(std::move(read))
    {
    }

    void operator()(double t, double* result)
    {
        const RecordTimes::Blend blend = records_.at(t);
        const std::vector<double>& first = values(blend.first);
        const std::vector<double>& second = blend.weight > 0 ? values(blend.second) : first;
        for (std::size_t i = 0; i < first.size(); ++i)
            result[i] = first[i] + blend.weight * (second[i] - first[i]);
    }
};

} // namespace

void RecordTimes::reverse()
{
    const double last = times.back();
    std::reverse(times.begin(), times.end());
    for (double& time : times)
        time = last - time;
    start = last - start;
    std::swap(margins.first, margins.second);
}

RecordTimes::Blend RecordTimes::at(double t) const
{
    t += start;
    const std::size_t last = times.size() - 1;
    if (last == 0) return {0, 0, 0};
    if (beyond == Beyond::repeat)
    {
        t -= period * std::floor(t / period);
        if (t > times[last]) return {last, 0, (t - times[last]) / (period - times[last])};
    }
    // The file may have its times as floats.
    const double slack = std::max(1e-7 * times[last], 1e-3 * (times[last] - times[last - 1]));
    if (beyond == Beyond::error
        && (t < -margins.first - std::min(1e-3 * times[1], 30.0)
            || t > times[last] + margins.second + slack))
    {
        throw LackOfData(text("The run reaches t = ", t - start, ", but ", subject,
                              "'s records are for t = ", 0 - start - margins.first, " to ",
                              times[last] - start + margins.second, " s", dates,
                              ". Change startDate, startTime or endTime, or add 'outOfRange hold;' "
                              "or 'outOfRange repeat;'."));
    }
    t = std::clamp(t, 0.0, times[last]);
    const std::size_t second = std::upper_bound(times.begin(), times.end() - 1, t) - times.begin();
    return {second - 1, second, (t - times[second - 1]) / (times[second] - times[second - 1])};
}

std::vector<std::size_t> RecordTimes::between(double from, double to) const
{
    const Blend begin = at(from);
    const Blend end = at(to);
    std::vector<std::size_t> used{begin.first, end.weight > 0 ? end.second : end.first};
    for (std::size_t record = 0; record < times.size(); ++record)
    {
        const double turns =
            beyond == Beyond::repeat ? std::ceil((start + from - times[record]) / period) : 0;
        const double t = times[record] + turns * period - start;
        if (t >= from && t <= to) used.push_back(record);
    }
    std::sort(used.begin(), used.end());
    used.erase(std::unique(used.begin(), used.end()), used.end());
    return used;
}

double RecordTimes::longestStep(double t) const
{
    t += start;
    const bool cyclic = beyond == Beyond::repeat;
    if (cyclic) t -= period * std::floor(t / period);
    const std::size_t n = times.size();
    const std::size_t next = std::upper_bound(times.begin(), times.end(), t) - times.begin();
    if (n == 1 || (next == n && !cyclic)) return HUGE_VAL;

    // The period may equal the last record's time, which leaves an interval of no length.
    const auto timeOf = [&](std::size_t i) { return times[i % n] + (i < n ? 0 : period); };
    const bool another = next + 1 < n || (cyclic && timeOf(next + 1) > timeOf(next));
    const double interval =
        another ? timeOf(next + 1) - timeOf(next) : timeOf(next) - timeOf(next - 1);
    return std::max(timeOf(next) - t, interval);
}

std::function<void(double, double*)> RecordTimes::interpolated(Values values) const
{
    return Sampler(*this, std::move(values));
}

} // namespace sphereNumerics
