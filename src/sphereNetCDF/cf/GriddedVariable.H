// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/grids/Surface.H"
#include "numerics/grids/remapping.H"
#include "sphereNetCDF/cf/GlobalAxis.H"
#include "sphereNetCDF/cf/ReadAhead.H"
#include "sphereNetCDF/cf/Slices.H"

#include <optional>

namespace sphereNetCDF
{

//- A variable on a longitude-latitude grid, however its file arranges it. Places beyond the grid
//  count as missing.
class GriddedVariable
{
public:
    struct Request
    {
        std::string file;
        std::string variable;

        //- A coordinate value for each other dimension that has several
        std::map<std::string, double> select;

        //- The value to use is scale times the file's, plus offset
        double scale = 1;
        double offset = 0;

        //- Stands in for missing values, as it is
        std::optional<double> fillValue;

        //- Whether a time dimension may be left unselected
        bool allowRecords = false;

        //- Whether cells that are finer than the boxes are interpolated
        bool linear = false;

        //- Whether a mean is for the middle of its time's bounds, rather than for that time
        bool useTimeBounds = true;

        //- Whether it is a component of a wind or a current, whose faults have other remedies
        bool ofVector = false;
    };

    explicit GriddedVariable(const Request& request);

    std::string description() const { return slices_.description(); }
    std::string attribute(const char* name) const { return file_.text(variable_, name); }
    const Slices& slices() const { return slices_; }

    //- What the user should be told of how the file was understood
    const std::vector<std::string>& doubts() const { return doubts_; }

    //- An Error if there are too few to interpolate between
    void requireEnoughPoints() const;

    //- A record's values, which leave out what is missing. This must outlive them.
    sphereNumerics::TiledValues tiles(std::size_t record) const;

    //- The averages of some cells. Memory follows the mesh.
    //  With `shares`, missing values without a fillValue are left out: see averageOverCells.
    std::vector<double> cellAverages(const sphereNumerics::OrderedMesh& mesh,
                                     const std::vector<int>& cells, std::size_t record,
                                     std::vector<double>* shares = nullptr) const;

    //- Whether fillValue has stood in for a value so far
    bool filled() const { return filled_; }

    //- The grid of the points at which the values lie
    const sphereNumerics::Grid& grid() const { return points_; }

    bool global() const { return lons_.coversAll() && lats_.coversAll(); }

    //- Some of the file's points, and their positions in it
    struct Window
    {
        sphereNumerics::RegionalGrid grid;
        std::vector<std::ptrdiff_t> columns;
        std::vector<std::ptrdiff_t> rows;
    };

    Window whole() const;

    //- The points in and just round a box, if the file reaches to within two steps of its sides
    std::optional<Window> windowRound(const sphereNumerics::LonLatBox& box) const;

    //- An east or north component of a vector, times a factor; NaN where it is missing
    std::vector<double> component(const Window& window, std::size_t record, double factor) const;

    //- Whether such values lack any that complete() would need fillValue for
    static bool hasHoles(const Window& window, const std::vector<double>& values);

    //- Puts fillValue for what is missing, and mends the rows at the poles
    void complete(const Window& window, std::size_t record, std::vector<double>& values) const;

private:
    using Start = std::vector<std::size_t>;

    Request request_;
    InputFile file_;
    int variable_;
    std::vector<std::string> doubts_;

    //- Among the variable's dimensions
    std::pair<int, int> lonAndLat_;

    Slices slices_;
    Encoding encoding_;
    GlobalAxis lons_;
    GlobalAxis lats_;
    sphereNumerics::Grid points_;

    //- The columns and rows of the file that are best read at once
    std::pair<std::size_t, std::size_t> tileSize_;

    mutable ReadAhead ahead_;
    mutable bool filled_ = false;

    const Axis& lon() const { return slices_.axes()[lonAndLat_.first]; }
    const Axis& lat() const { return slices_.axes()[lonAndLat_.second]; }

    int findVariable() const;
    std::pair<int, int> findLonAndLat();
    void chooseTileSize();
    Start startOf(std::size_t record) const;

    //- At some positions of the file, row by row. All that lies between them is read, and
    //  with `ahead` it is kept for the records beside this one.
    std::vector<double> read(Start start, const std::vector<std::ptrdiff_t>& columns,
                             const std::vector<std::ptrdiff_t>& rows, bool ahead = false) const;

    //- For a value that is missing at these positions of the file; an Error if there is none
    double fillValue(std::ptrdiff_t column, std::ptrdiff_t row, std::size_t record) const;
};

} // namespace sphereNetCDF
