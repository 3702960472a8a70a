// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/InputFile.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereNetCDF/cf/classicHeader.H"
#include "sphereFoam/rasters/formats.H"

#include <netcdf.h>

#include <cstring>
#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <iterator>

namespace sphereNetCDF
{

using sphereNumerics::Error;

std::string lowerCase(std::string text)
{
    for (char& c : text)
        c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    return text;
}

InputFile::InputFile(std::string path) : path_(std::move(path))
{
    // The library would take some names for addresses on a network; only files are read.
    std::error_code failure;
    const std::filesystem::path file = std::filesystem::canonical(path_, failure);
    if (!failure && std::filesystem::is_directory(file))
        throw Error(path_ + " is a directory, not a netCDF file. Correct entry file.");
    if (failure || !std::filesystem::is_regular_file(file))
        throw Error("There is no file " + path_ + ". Correct entry file.");

    if (const std::string other = Foam::sphere::otherFormat(path_); !other.empty())
        throw Error(path_ + ' ' + other);

    const sphereNumerics::QuietFloatingPoint quiet;
    errno = 0;
    const int status = nc_open(file.c_str(), NC_NOWRITE, &id_);
    if (status != NC_NOERR && Foam::sphere::lockedByAnother(path_))
    {
        throw Error(path_
                    + " is locked by another program that has it open for writing. Close it"
                      " there, or wait until that ends.");
    }
    check(status);
    checkComplete();
}

InputFile::~InputFile()
{
    nc_close(id_);
}

void InputFile::check(int status) const
{
    if (status == NC_NOERR) return;

    // HDF5 does not pass on why it failed.
    if (status == NC_ENOMEM || (status == NC_EHDFERR && errno == ENOMEM)) throw std::bad_alloc();
    if (lowerCase(nc_strerror(status)).find("filter") != std::string::npos)
    {
        throw Error(path_
                    + " is compressed in a way that this netCDF library lacks. Set"
                      " HDF5_PLUGIN_PATH, or convert it where it can be read: "
                    + Foam::sphere::commandFor("nccopy -F none -d 1", " FILE OUT.nc", path_));
    }
    throw Error("Cannot read " + path_ + " (" + nc_strerror(status)
                + "). It is truncated, damaged, or not a netCDF file; fetch it again.");
}

//- The library reads zeros beyond the end of a classic file, so its size must be checked
void InputFile::checkComplete() const
{
    const std::vector<std::size_t> offsets = classicOffsets(path_);
    int recordDimension = -1;
    check(nc_inq_unlimdim(id_, &recordDimension));

    std::size_t fixedEnd = 0;
    std::size_t firstRecordEnd = 0;
    std::vector<std::size_t> recordSizes;
    for (int variable = 0; variable < static_cast<int>(offsets.size()); ++variable)
    {
        std::size_t size = 0;
        check(nc_inq_type(id_, type(variable), nullptr, &size));
        bool perRecord = false;
        for (const int dimension : dimensions(variable))
        {
            perRecord = perRecord || dimension == recordDimension;
            size *= dimension == recordDimension ? 1 : length(dimension);
        }
        std::size_t& end = perRecord ? firstRecordEnd : fixedEnd;
        end = std::max(end, offsets[variable] + size);
        if (perRecord) recordSizes.push_back(size);
    }
    std::size_t stride = 0;
    for (const std::size_t size : recordSizes)
        stride += recordSizes.size() == 1 ? size : (size + 3) / 4 * 4;
    const std::size_t nRecords = recordSizes.empty() ? 0 : length(recordDimension);
    const std::size_t needed =
        std::max(fixedEnd, nRecords > 0 ? firstRecordEnd + (nRecords - 1) * stride : 0);
    const std::size_t size = std::filesystem::file_size(path_);
    if (size >= needed) return;
    throw Error(sphereNumerics::text(path_, " is truncated: it has ", size, " of its ", needed,
                                     " bytes. Fetch it again."));
}

int InputFile::nVariables() const
{
    int count = 0;
    check(nc_inq_nvars(id_, &count));
    return count;
}

int InputFile::find(const std::string& name) const
{
    int variable = -1;
    return nc_inq_varid(id_, name.c_str(), &variable) == NC_NOERR ? variable : -1;
}

std::string InputFile::name(int variable) const
{
    std::array<char, NC_MAX_NAME + 1> name{};
    check(nc_inq_varname(id_, variable, name.data()));
    return name.data();
}

int InputFile::type(int variable) const
{
    nc_type type = NC_NAT;
    check(nc_inq_vartype(id_, variable, &type));
    return type;
}

bool InputFile::holdsNumbers(int variable) const
{
    return type(variable) != NC_CHAR && type(variable) < NC_STRING;
}

std::vector<int> InputFile::dimensions(int variable) const
{
    int count = 0;
    check(nc_inq_varndims(id_, variable, &count));
    std::vector<int> result(count);
    check(nc_inq_vardimid(id_, variable, result.data()));
    return result;
}

std::string InputFile::dimensionName(int dimension) const
{
    std::array<char, NC_MAX_NAME + 1> name{};
    check(nc_inq_dimname(id_, dimension, name.data()));
    return name.data();
}

std::size_t InputFile::length(int dimension) const
{
    std::size_t length = 0;
    check(nc_inq_dimlen(id_, dimension, &length));
    return length;
}

std::string InputFile::text(int variable, const char* attribute) const
{
    nc_type type = NC_NAT;
    std::size_t count = 0;
    if (nc_inq_att(id_, variable, attribute, &type, &count) != NC_NOERR || count == 0) return "";

    std::string result;
    if (type == NC_CHAR)
    {
        result.resize(count);
        check(nc_get_att_text(id_, variable, attribute, result.data()));
    }
    if (type == NC_STRING)
    {
        std::vector<char*> strings(count);
        check(nc_get_att_string(id_, variable, attribute, strings.data()));
        result = strings[0] ? strings[0] : "";
        nc_free_string(count, strings.data());
    }
    const std::string blank(" \t\r\n\0", 5);
    result.erase(result.find_last_not_of(blank) + 1);
    return result.erase(0, result.find_first_not_of(blank));
}

std::vector<std::string> InputFile::words(int variable, const char* attribute) const
{
    std::istringstream stream(text(variable, attribute));
    return {std::istream_iterator<std::string>(stream), {}};
}

int InputFile::attributeType(int variable, const char* attribute) const
{
    nc_type type = NC_NAT;
    return nc_inq_atttype(id_, variable, attribute, &type) == NC_NOERR ? type : NC_NAT;
}

std::vector<double> InputFile::numbers(int variable, const char* attribute) const
{
    nc_type type = NC_NAT;
    std::size_t count = 0;
    if (nc_inq_att(id_, variable, attribute, &type, &count) != NC_NOERR) return {};
    if (type == NC_CHAR || type == NC_STRING)
    {
        std::string written = text(variable, attribute);
        std::replace(written.begin(), written.end(), ',', ' ');
        std::istringstream stream(written);
        return {std::istream_iterator<double>(stream), {}};
    }
    std::vector<double> result(count);
    check(nc_get_att_double(id_, variable, attribute, result.data()));
    return result;
}

std::vector<std::size_t> InputFile::chunks(int variable) const
{
    std::vector<std::size_t> sizes(dimensions(variable).size(), 1);
    int storage = NC_CONTIGUOUS;
    check(nc_inq_var_chunking(id_, variable, &storage, sizes.data()));
    if (storage != NC_CHUNKED) sizes.assign(sizes.size(), 1);
    return sizes;
}

void InputFile::keepAChunk(int variable) const
{
    std::size_t bytes = 0;
    check(nc_inq_type(id_, type(variable), nullptr, &bytes));
    for (const std::size_t size : chunks(variable))
        bytes *= size;
    constexpr std::size_t usual = 1U << 24U;
    if (bytes > usual / 2) check(nc_set_var_chunk_cache(id_, variable, bytes + usual, 1009, 0.75));
}

std::vector<std::string> InputFile::texts(int variable) const
{
    std::size_t size = 1;
    for (const int dimension : dimensions(variable))
        size *= length(dimension);
    std::vector<std::string> rows;
    if (type(variable) == NC_STRING)
    {
        std::vector<char*> strings(size);
        check(nc_get_var_string(id_, variable, strings.data()));
        for (const char* string : strings)
            rows.emplace_back(string ? string : "");
        nc_free_string(size, strings.data());
        return rows;
    }
    std::string all(size, ' ');
    check(nc_get_var_text(id_, variable, all.data()));
    const std::size_t width =
        dimensions(variable).empty() ? 1 : length(dimensions(variable).back());
    for (std::size_t first = 0; first < size; first += width)
        rows.push_back(all.substr(first, strnlen(&all[first], width)));
    return rows;
}

std::vector<double> InputFile::stored(int variable, std::vector<std::size_t> start,
                                      std::vector<std::size_t> count) const
{
    const sphereNumerics::QuietFloatingPoint quiet;
    if (!holdsNumbers(variable))
        throw Error("Variable " + name(variable) + " of " + path_ + " does not hold numbers.");
    if (count.empty())
    {
        for (const int dimension : dimensions(variable))
            count.push_back(length(dimension));
        start.assign(count.size(), 0);
    }
    std::size_t size = 1;
    for (const std::size_t n : count)
        size *= n;
    std::vector<double> result(size);
    errno = 0;
    check(nc_get_vara_double(id_, variable, start.data(), count.data(), result.data()));
    return result;
}

} // namespace sphereNetCDF
