// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/grids/Grid.H"
#include "sphereNetCDF/files/axes.H"

#include <map>
#include <optional>

namespace sphereNetCDF
{

//- A variable on a global longitude-latitude grid, however its file arranges it
class GriddedVariable
{
public:
    struct Request
    {
        std::string file;
        std::string variable;

        //- A coordinate value for each other dimension that has several
        std::map<std::string, double> select;

        //- Stands in for missing values
        std::optional<double> fillValue;

        //- Whether a time dimension may be left unselected
        bool allowRecords = false;
    };

    explicit GriddedVariable(const Request& request);

    //- "variable U of uv.nc"
    std::string description() const;

    std::string units() const { return file_.text(variable_, "units"); }

    const sphereNumerics::Grid& grid() const { return *grid_; }

    //- Seconds from the first record; just 0 if there is one
    const std::vector<double>& times() const { return times_; }

    //- Whether another's records are for the same moments, as far as can be told
    bool sameTimes(const GriddedVariable& other) const;

    //- On the grid, times a factor. The fill value is taken as it is.
    std::vector<double> read(std::size_t record, double factor = 1) const;

private:
    InputFile file_;
    int variable_;
    std::optional<double> fillValue_;
    std::vector<Axis> axes_;

    //- The index along each axis that is not a longitude, a latitude or the records
    std::vector<std::size_t> start_;

    int lonAxis_ = -1;
    int latAxis_ = -1;
    int recordAxis_ = -1;
    std::optional<SortedAxis> lons_;
    std::optional<SortedAxis> lats_;
    std::optional<sphereNumerics::Grid> grid_;
    std::vector<double> times_{0};

    void findGrid();
    void select(const Request& request);
    void readTimes();
};

} // namespace sphereNetCDF
