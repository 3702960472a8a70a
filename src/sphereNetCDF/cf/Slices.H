// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereNetCDF/cf/Encoding.H"
#include "sphereNetCDF/cf/TimeCoordinate.H"

#include <array>
#include <map>

namespace sphereNetCDF
{

//- Which map of a variable is meant: an index along each of its other axes, for each record
class Slices
{
public:
    //- `horizontal` are among its dimensions. `select` has a coordinate value for each other dimension that has several; with
    //  `allowRecords`, a time may be left out. With `useBounds`, a mean is for the middle of its
    //  interval. The file must outlive this.
    Slices(const InputFile& file, int variable, std::array<int, 2> horizontal,
           const std::map<std::string, double>& select, bool allowRecords, bool useBounds);

    const std::vector<Axis>& axes() const { return axes_; }

    //- "variable U of uv.nc"
    std::string description() const;

    //- Seconds from the earliest record, rising; just 0 if there is one
    const std::vector<double>& times() const { return times_; }

    //- The date of each record; none if the file does not say
    const std::vector<Moment>& moments() const { return moments_; }

    //- The seconds either side of its time that a record stands for, by its bounds
    double reach(std::size_t record) const { return records_.empty() ? 0 : records_[record].reach; }

    //- Why its time cannot be set against another's, and the remedy; empty if it can
    const std::string& faultOfUnits() const { return faultOfUnits_; }

    //- What had to be assumed of the times
    const std::vector<std::string>& doubts() const { return doubts_; }

    //- Among the axes; -1 if there is one record
    int recordAxis() const { return recordAxis_; }

    //- "record 3 (2011-03-11 06:00:00)"
    std::string describeRecord(std::size_t record) const;

    //- Where a record may start, the preferred first: ERA5 has each under one of its two expver
    std::vector<std::vector<std::size_t>> starts(std::size_t record) const;

private:
    const InputFile& file_;
    int variable_;
    std::vector<Axis> axes_;
    std::vector<std::size_t> start_;
    std::array<int, 2> horizontal_;
    int recordAxis_ = -1;
    int versionAxis_ = -1;
    std::vector<double> times_{0};
    std::vector<Moment> moments_;
    std::vector<TimeCoordinate::Record> records_;
    std::string faultOfUnits_;
    std::vector<std::string> doubts_;

    bool horizontal(const Axis& axis) const
    {
        return &axis == &axes_[horizontal_[0]] || &axis == &axes_[horizontal_[1]];
    }

    //- Returns the axis, or -1 for a scalar coordinate
    int choose(const std::string& name, double value);
};

} // namespace sphereNetCDF
