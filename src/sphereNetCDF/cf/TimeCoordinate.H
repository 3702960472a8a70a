// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereNetCDF/cf/TimeUnits.H"
#include "sphereNetCDF/cf/axes.H"

namespace sphereNetCDF
{

//- When a variable's values are valid: by its time, a forecast's period, and the bounds of a mean.
//  See CF sections 4.4, 5.7, 7.1 and 7.3.
class TimeCoordinate
{
public:
    struct Record
    {
        //- The middle of a mean's interval, or else the time itself
        Moment moment;

        //- Half that interval, in seconds
        double reach;

        //- Along the file's dimension
        std::size_t index;
    };

    //- The file and the variable's axes must outlive this
    TimeCoordinate(const InputFile& file, int variable, const std::vector<Axis>& axes);

    bool variesAlong(const Axis& axis) const;

    //- Why the seconds between two times are unknown, and the remedy; empty if they are known
    std::string faultOfUnits() const;

    //- From an index on each axis, along one of them or along none (-1). In the order of time; none
    //  if the file does not say. What has to be assumed is added to `doubts`.
    std::vector<Record> read(const std::vector<std::size_t>& start, int along, bool useBounds,
                             std::vector<std::string>& doubts) const;

private:
    const InputFile& file_;
    int variable_;
    const std::vector<Axis>& axes_;

    //- Variables of the file, or -1. The period is to be added to the time.
    int time_ = -1;
    int period_ = -1;

    //- -1 unless it is one of the variable's, other than longitude and latitude
    int axisOf(int dimension) const;

    bool isPeriod(int other) const;
    int rankAsTime(int other) const;
    int rankAsPeriod(int other) const;
    TimeUnits unitsOf(int other) const;
    std::string howToSetUnits() const;

    //- What cell_methods says along the time, such as "mean"; empty if nothing
    std::string method() const;

    //- For each record. With `side`, `other` holds bounds, and that is 0 or 1.
    std::vector<double> values(int other, const std::vector<std::size_t>& start, int along,
                               int side = -1) const;

    //- Moves means to the middles of their bounds, if `coordinate` has any
    void centre(std::vector<Record>& records, int coordinate, const std::vector<std::size_t>& start,
                int along, std::vector<std::string>& doubts) const;
};

} // namespace sphereNetCDF
