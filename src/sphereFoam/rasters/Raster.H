// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/grids/Surface.H"
#include "numerics/grids/remapping.H"
#include "sphereFoam/rasters/GlobalAxis.H"
#include "sphereFoam/rasters/resampling.H"

#include <optional>

namespace Foam::sphere
{

//- A variable on a longitude-latitude grid, whatever its format and however its file arranges it. Places
//  beyond the grid count as missing.
class Raster
{
public:
    //- A source on a curved grid is resampled
    Raster(const std::shared_ptr<const Reader>& source, const RasterRequest& request);

    //- The eastward (0) or northward (1) component of a vector that is given along x and y. The other part's
    //  records are `shift` on from this one's, and its units are `ratio` times as large.
    Raster(const Raster& x, const Raster& y, int axis, std::ptrdiff_t shift, double ratio);

    //- The file as it is
    const Reader& source() const { return *source_; }

    std::string description() const { return source_->description; }
    std::string attribute(const char* name) const;
    const RasterRecords& records() const { return source_->records; }

    //- What the user should be told of how the file was understood
    std::vector<std::string> doubts() const;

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
    RasterRequest request_;
    std::shared_ptr<const Reader> source_;

    //- The source, or what stands for it on a longitude-latitude grid
    std::shared_ptr<const Reader> reader_;
    GlobalAxis lons_;
    GlobalAxis lats_;
    sphereNumerics::Grid points_;
    mutable bool filled_ = false;

    Raster(std::shared_ptr<const Reader> source, std::shared_ptr<const Reader> reader,
           RasterRequest request);

    const FileAxis& lon() const { return reader_->axes[0]; }
    const FileAxis& lat() const { return reader_->axes[1]; }

    GridComponent part(std::ptrdiff_t shift, double ratio) const;
    void requireValues(std::size_t record) const;

    //- At some positions of the file, row by row. All that lies between them is read.
    std::vector<double> read(std::size_t record, const std::vector<std::ptrdiff_t>& columns,
                             const std::vector<std::ptrdiff_t>& rows, bool inTurn = false) const;

    //- For a value that is missing at these positions of the file; an Error if there is none
    double fillValue(std::ptrdiff_t column, std::ptrdiff_t row, std::size_t record) const;
};

} // namespace Foam::sphere
