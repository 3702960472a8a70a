// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace sphereNumerics
{

//- The times of some records, as a run meets them
struct RecordTimes
{
    //- What to do at times outside the records
    enum class Beyond
    {
        error,
        hold,
        repeat
    };

    //- Ascending from 0
    std::vector<double> times{0};

    Beyond beyond = Beyond::error;

    //- After which the first record comes again
    double period = 0;

    //- Among those times, the run's t = 0
    double start = 0;

    //- How long before the first and after the last they still apply, as means do
    std::pair<double, double> margins{0, 0};

    //- For a message: what they are records of, and when the first and the last are if they have dates
    std::string subject = "the wind";
    std::string dates;

    //- For a run into the past: the last record becomes the first
    void reverse();

    //- Two records, and the weight of the second
    struct Blend
    {
        std::size_t first;
        std::size_t second;
        double weight;
    };

    //- Throws an Error if t is outside the records, and that is one
    Blend at(double t) const;

    //- The records that a run between two times reads
    std::vector<std::size_t> between(double from, double to) const;

    //- The time to the next record, or the interval after if longer: no record is then passed over
    double longestStep(double t) const;

    //- Writes values that are linear in time between those of the records, which are each asked for
    //  when the run comes to them
    using Values = std::function<std::vector<double>(std::size_t record)>;
    std::function<void(double t, double* values)> interpolated(Values values) const;
};

} // namespace sphereNumerics
