// SPDX-License-Identifier: GPL-3.0-or-later
// What each format of data files must give. Raster does the rest.
#pragma once

#include "numerics/grids/CurvedGrid.H"
#include "sphereFoam/calendar/dates.H"

#include <map>
#include <memory>

namespace Foam::sphere
{

//- What files that name no mark for their holes often have in them
constexpr std::array<double, 12> customaryHoles{-9999,   -32767,      -32768,      -99999,
                                                -999999, -2147483647, -2147483648, 9999,
                                                32767,   65535,       99999,       999999};

struct RasterRequest
{
    std::string file;

    //- Empty if none is named
    std::string variable;

    //- A value for each coordinate, key or band by which the file has several maps
    std::map<std::string, double> select;
    std::map<std::string, std::string> selectWords;

    //- The value to use is scale times the file's, plus offset
    double scale = 1;
    double offset = 0;

    //- A number in the file that marks a hole
    std::optional<double> noData;

    //- Stands in for missing values, as it is
    std::optional<double> fillValue;

    //- Whether a time may be left unselected
    bool allowRecords = false;

    //- Whether cells that are finer than the boxes are interpolated
    bool linear = false;

    //- Whether a mean is for the middle of its time's bounds, rather than for that time
    bool useTimeBounds = true;

    //- Whether it is a component of a wind or a current, whose faults have other remedies
    bool ofVector = false;
};

//- The maps of a variable, in the order of time
struct RasterRecords
{
    //- Seconds from the earliest
    std::vector<double> times{0};

    //- None if the file does not say
    std::vector<sphereDates::Moment> moments;

    //- The seconds either side of its time that each stands for, by its bounds
    std::vector<double> reaches{0};

    //- Why their times cannot be set against another file's, and the remedy; empty if they can
    std::string faultOfUnits;

    //- As in "record 3 (2011-03-11 06:00:00)"
    std::function<std::string(std::size_t record)> describe = [](std::size_t /*record*/)
    { return "the record"; };
};

//- A file's longitudes or latitudes, in its own order and units
struct FileAxis
{
    std::string name;
    std::vector<double> coordinates;
    double radiansPerUnit = sphereNumerics::pi / 180;

    //- Radians east of Greenwich, from which they count
    double origin = 0;

    //- The two sides of each box, if the file gives them; and what to say if they will not do
    std::vector<std::array<double, 2>> bounds{};
    std::string faultOfBounds{};
};

//- One variable of one file. Whatever fails throws an Error that names the file.
class Reader
{
public:
    //- What the file says of a vector's component, if its grid is curved
    enum class Bearing
    {
        unknown,
        seemsTrue, // By its title alone
        trueAxes,
        alongGrid
    };

    std::string path;

    //- As in "variable U of uv.nc"
    std::string description;

    //- Its columns and rows lie along these, or else on the curved grid
    std::array<FileAxis, 2> axes;
    std::shared_ptr<const sphereNumerics::CurvedGrid> curved;

    Bearing bearing = Bearing::unknown;

    //- 1 where the grid's x or y rises with the column or the row, and else -1
    std::array<int, 2> senses{1, 1};

    //- The columns and rows that are best read at once
    std::array<int, 2> tileSize{2048, 512};

    RasterRecords records;

    //- What it holds, by CF's attributes units, standard_name and positive
    std::map<std::string, std::string> attributes;

    //- What the user should be told of how the file was understood; and lines for the log
    std::vector<std::string> doubts;
    std::vector<std::string> notes;
    std::string doubtIfRegional;

    //- Whether a hole counts only if it takes a thousandth of a cell
    bool isText = false;

    Reader() = default;
    Reader(const Reader&) = delete;
    Reader& operator=(const Reader&) = delete;
    virtual ~Reader() = default;

    int size(int axis) const
    {
        return curved ? curved->size[axis] : static_cast<int>(axes[axis].coordinates.size());
    }

    //- Row by row, with NaN for what is missing. With `inTurn`, the records beside this one will be read too.
    virtual std::vector<double> read(std::size_t record, const sphereNumerics::Tile& part,
                                     bool inTurn) const = 0;

    //- Whether a record has any value
    bool hasValues(std::size_t record) const;
};

//- The libraries of the formats set these when they are loaded
using ReaderMaker = std::unique_ptr<Reader> (*)(const RasterRequest&);
extern ReaderMaker newNetCDFReader;
extern ReaderMaker newGribReader;
extern ReaderMaker newGeoTiffReader;

//- From a projection's x and y to a point of the sphere, or to NaN
using Unprojection = std::function<sphereNumerics::Vec3(double x, double y)>;

//- For a system as PROJ takes it. x and y are in its own units, or else `inMetres`.
extern Unprojection (*newUnprojection)(const std::string& system, bool inMetres);

} // namespace Foam::sphere
