// SPDX-License-Identifier: GPL-3.0-or-later
// A header of names and numbers, then the rows from north to south. GeoClaw's relief files of types
// 2 and 3 are the same, but may put each number before its name.
#include "sphereNetCDF/esriAscii.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/grids/remapping.H"
#include "sphereFoam/input/TextFile.H"

#include <fstream>
#include <map>

namespace Foam::sphere
{
namespace
{

using sphereNumerics::pi;

class EsriHeader
{
    std::string path_;
    std::map<std::string, std::vector<double>> entries_;

public:
    EsriHeader(std::string path, TextFile& file) : path_(std::move(path))
    {
        for (auto words = file.readWords(false); words.size() >= 2; words = file.readWords(false))
        {
            std::string name;
            std::vector<double> numbers;
            for (const std::string_view word : words)
            {
                if (const auto number = parseNumber(word))
                    numbers.push_back(*number);
                else if (name.empty())
                    name = inLowerCase(word);
            }
            if (name.empty() || words.size() > 4) return;
            file.readWords();
            if (numbers.empty() || numbers.size() > (name == "cellsize" ? 2U : 1U))
                file.fail("Give one number for " + name + ". Decimals have a point, not a comma.");
            entries_[name] = numbers;
        }
    }

    //- The values of the first of these names that the header has
    const std::vector<double>* find(std::initializer_list<const char*> names) const
    {
        for (const char* name : names)
        {
            if (entries_.count(name) > 0) return &entries_.at(name);
        }
        return nullptr;
    }

    double get(std::initializer_list<const char*> names, double least, double greatest,
               bool last = false) const
    {
        const std::vector<double>* const found = find(names);
        if (!found)
            throw sphereNumerics::Error("The header of " + path_ + " lacks " + *names.begin()
                                        + ". Add it.");
        const double value = last ? found->back() : found->front();
        if (value >= least && value <= greatest) return value;
        throw sphereNumerics::Error(
            sphereNumerics::text("In the header of ", path_, ", ", *names.begin(), " is ", value,
                                 ", not from ", least, " to ", greatest,
                                 ". The grid must be in degrees; convert a projected one, as with "
                                 "gdalwarp -t_srs EPSG:4326."));
    }
};

} // namespace

bool isEsriAscii(const std::string& path)
{
    std::string start(120, ' ');
    std::ifstream(path, std::ios::binary)
        .read(start.data(), static_cast<std::streamsize>(start.size()));
    start = inLowerCase(start);
    return start.find('\0') == std::string::npos
           && (start.find("ncols") != std::string::npos || start.find(" mx") != std::string::npos);
}

std::vector<double> averageEsriAscii(const std::string& path,
                                     const sphereNumerics::OrderedMesh& mesh,
                                     std::vector<double>& shares)
{
    const sphereNumerics::QuietFloatingPoint quiet;
    TextFile file(path);
    const EsriHeader header(path, file);
    const int nColumns = static_cast<int>(header.get({"ncols", "mx"}, 1, 1e9));
    const int nRows = static_cast<int>(header.get({"nrows", "my"}, 1, 1e9));
    const double dx = header.get({"cellsize", "dx"}, 1e-9, 360.01 / std::max(1, nColumns - 1));
    const double dy = header.get({"cellsize", "dy"}, 1e-9, 180.01 / std::max(1, nRows - 1), true);
    const double west = header.get({"xllcorner", "xllcenter", "xllcentre", "xlower"}, -361, 360)
                        - (header.find({"xllcorner"}) ? 0 : dx / 2);
    const double south = header.get({"yllcorner", "yllcenter", "yllcentre", "ylower"}, -90 - dy,
                                    90.001 - (nRows - 1) * dy)
                         - (header.find({"yllcorner"}) ? 0 : dy / 2);
    const std::vector<double>* const missing = header.find({"nodata_value", "nodata"});
    const std::vector<double> values =
        file.readNumbers(double(nColumns) * nRows, "ncols and nrows");

    // Boxes without values make the grid up to the whole globe. A column may come round again.
    std::vector<double> lons;
    for (int i = 0; i <= nColumns && i * dx < 360 - 1e-3 * dx; ++i)
        lons.push_back((west + i * dx) * pi / 180);
    lons.push_back(lons[0] + 2 * pi);
    std::vector<double> lats{-pi / 2};
    const int firstRow = south > -90 ? 1 : 0;
    for (int j = 1 - firstRow; j <= nRows && south + j * dy < 90; ++j)
        lats.push_back((south + j * dy) * pi / 180);
    lats.push_back(pi / 2);
    const auto grid = sphereNumerics::Grid::ofBoxes(lons, lats);

    const auto read = [&](const sphereNumerics::Tile& tile)
    {
        std::vector<double> part;
        for (int j = tile.rows.first - firstRow; j < tile.rows.end - firstRow; ++j)
        {
            for (int i = tile.columns.first; i < tile.columns.end; ++i)
            {
                const bool inside = j >= 0 && j < nRows && i < nColumns;
                const double value =
                    inside ? values[static_cast<std::size_t>(nRows - 1 - j) * nColumns + i]
                           : std::nan("");
                const bool absent =
                    !std::isfinite(value) || (missing && float(value) == float(missing->front()));
                part.push_back(absent ? std::nan("") : value);
            }
        }
        return part;
    };
    const auto leftOut = [](int /*column*/, int /*row*/) { return std::optional<double>(); };
    return averageOverCells(mesh, {grid, {0, grid.nColumns()}, {0, grid.nRows()}, read, leftOut},
                            &shares);
}

} // namespace Foam::sphere
