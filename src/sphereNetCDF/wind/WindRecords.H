// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/flux/Potential.H"
#include "numerics/grids/RegionalWind.H"
#include "numerics/grids/RotationalWind.H"

namespace sphereNetCDF
{

//- A wind's records, each analysed when it is first needed
struct WindRecords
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

    double radius = 1;

    std::function<sphereNumerics::AnalysedWind(std::size_t record)> analyse;

    //- Two records, and the weight of the second
    struct Blend
    {
        std::size_t first;
        std::size_t second;
        double weight;
    };

    //- Throws an Error if t is outside the records, and that is one
    Blend at(double t) const;

    //- Those that a run between two times reads
    std::vector<std::size_t> between(double from, double to) const;

    //- To the next record, or the interval after that if it is longer: no record is then passed over
    double longestStep(double t) const;

    //- Linear in time between the records
    sphereNumerics::StreamFunction streamFunction() const;
};

} // namespace sphereNetCDF
