// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/time/RecordTimes.H"

namespace sphereNumerics
{

//- A number for each of some times, and linear between them
struct TimeTable
{
    RecordTimes records;
    std::vector<double> values;

    double at(double t) const;

    //- Exact, however many records lie between the two times
    double mean(double from, double to) const;
};

} // namespace sphereNumerics
