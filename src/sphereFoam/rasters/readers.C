// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/rasters/readers.H"

#include "numerics/core/Error.H"
#include "sphereFoam/input/TextFile.H"
#include "sphereFoam/program/libraries.H"
#include "sphereFoam/rasters/formats.H"
#include "sphereFoam/rasters/esriAscii.H"
#include "sphereFoam/rasters/xyzRows.H"

#include <filesystem>
#include <fstream>

namespace Foam::sphere
{

namespace
{

using sphereNumerics::Error;

enum class Format
{
    netCDF,
    grib,
    geoTiff,
    headerAndRows,
    xyzRows
};

//- An Error if it is of a format that must be unpacked or converted
Format formatOf(const RasterRequest& request)
{
    using namespace std::string_view_literals;
    const std::string& path = request.file;
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored))
        throw Error(path + " is a directory, and no data file. Correct entry file.");
    if (!std::filesystem::is_regular_file(path, ignored))
        throw Error("There is no file " + path + ". Correct entry file.");

    std::string start(16384, ' ');
    std::ifstream file(path, std::ios::binary);
    start.resize(file.read(start.data(), static_cast<std::streamsize>(start.size())).gcount());
    if (start.rfind(byteOrderMark, 0) == 0) start.erase(0, byteOrderMark.size());
    if (const std::string other = otherFormat(path); !other.empty())
        throw Error(path + ' ' + other);

    for (const std::string_view signature : {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv})
    {
        if (start.rfind(signature, 0) == 0) return Format::geoTiff;
    }
    if (start.rfind("CDF", 0) == 0 || start.rfind("\x89HDF", 0) == 0) return Format::netCDF;

    // A bulletin's heading may come first. The eighth byte of a message is its edition.
    const std::size_t grib = start.find("GRIB");
    if (grib < start.size() - std::min<std::size_t>(7, start.size()) && start[grib + 7] >= 0
        && start[grib + 7] < 4)
        return Format::grib;
    if (start.find("\x89HDF") != std::string::npos) return Format::netCDF;

    const bool text = start.find('\0') == std::string::npos
                      && start.find_first_of("0123456789") != std::string::npos;
    if (text && hasGridHeader(start)) return Format::headerAndRows;
    return text || request.variable.empty() ? Format::xyzRows : Format::netCDF;
}

} // namespace

std::unique_ptr<Reader> openReader(const RasterRequest& request)
{
    const Format format = formatOf(request);
    const std::array names{"netCDF", "a GRIB file", "a GeoTIFF", "a text grid", "a text grid"};
    const std::string subject = request.file + " is " + names[static_cast<std::size_t>(format)];
    const auto forbid = [&](bool given, const char* entry, const char* remedy = ".")
    {
        if (given)
            throw Error("Entry " + std::string(entry) + " has no use here, since " + subject
                        + ". Remove it" + remedy);
    };
    forbid(format != Format::netCDF && !request.useTimeBounds, "timeBounds");
    forbid(format == Format::netCDF && request.noData, "noData",
           ", and give the variable a missing_value.");
    if (format != Format::grib && !request.selectWords.empty())
        throw Error("Entry select gives " + request.selectWords.begin()->first + " a word, but "
                    + subject + ". Give a number.");

    if (format == Format::headerAndRows || format == Format::xyzRows)
    {
        TextGrid grid =
            format == Format::xyzRows ? readXyzRows(request.file) : readEsriAscii(request.file);
        forbid(!request.variable.empty(), "variable");
        forbid(!request.select.empty(), "select");
        auto reader = std::move(grid).reader(request);
        if (format == Format::xyzRows)
            reader->attributes["hint"] =
                " If its rows give the latitude first, add a first line: lat lon z";
        return reader;
    }
    loadLibrary(format == Format::netCDF ? Library::netCDF
                                         : (format == Format::grib ? Library::grib : Library::geo),
                subject + ", which");
    return (format == Format::netCDF
                ? newNetCDFReader
                : (format == Format::grib ? newGribReader : newGeoTiffReader))(request);
}

} // namespace Foam::sphere
