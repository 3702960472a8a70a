// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/files/InputFile.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/core/Interval.H"
#include "sphereNetCDF/files/classicHeader.H"

#include <netcdf.h>

#include <array>
#include <filesystem>

namespace sphereNetCDF
{

using sphereNumerics::Error;

namespace
{

//- What the library writes where nothing else was. Bytes have no such value.
std::vector<double> defaultFill(int type)
{
    switch (type)
    {
    case NC_SHORT: return {NC_FILL_SHORT};
    case NC_USHORT: return {NC_FILL_USHORT};
    case NC_INT: return {NC_FILL_INT};
    case NC_UINT: return {NC_FILL_UINT};
    case NC_INT64: return {static_cast<double>(NC_FILL_INT64)};
    case NC_UINT64: return {static_cast<double>(NC_FILL_UINT64)};
    case NC_FLOAT: return {NC_FILL_FLOAT};
    case NC_DOUBLE: return {NC_FILL_DOUBLE};
    default: return {};
    }
}

} // namespace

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
    if (failure || !std::filesystem::is_regular_file(file))
        throw Error("There is no file " + path_ + ". Correct entry file.");

    const sphereNumerics::QuietFloatingPoint quiet;
    check(nc_open(file.c_str(), NC_NOWRITE, &id_));
    checkComplete();
}

InputFile::~InputFile()
{
    nc_close(id_);
}

void InputFile::check(int status) const
{
    if (status == NC_NOERR) return;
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

std::vector<double> InputFile::numbers(int variable, const char* attribute, int ofType) const
{
    nc_type type = NC_NAT;
    std::size_t count = 0;
    if (nc_inq_att(id_, variable, attribute, &type, &count) != NC_NOERR
        || (ofType != 0 && type != ofType))
        return {};
    if (type == NC_CHAR || type == NC_STRING)
    {
        double value = 0;
        return std::istringstream(text(variable, attribute)) >> value ? std::vector{value}
                                                                      : std::vector<double>();
    }
    std::vector<double> result(count);
    check(nc_get_att_double(id_, variable, attribute, result.data()));
    return result;
}

std::vector<double> InputFile::values(int variable, std::vector<std::size_t> start,
                                      std::vector<std::size_t> count) const
{
    const sphereNumerics::QuietFloatingPoint quiet;
    const int stored = type(variable);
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
    check(nc_get_vara_double(id_, variable, start.data(), count.data(), result.data()));

    // All of these describe the values as they are stored, before unpacking.
    std::vector<double> missing = numbers(variable, "_FillValue");
    const std::vector<double> marks = numbers(variable, "missing_value");

    // Packed data may use every value but the one that is declared.
    const bool packed = !numbers(variable, "scale_factor").empty();
    if (missing.empty() && !(packed && !marks.empty())) missing = defaultFill(stored);
    missing.insert(missing.end(), marks.begin(), marks.end());

    // Either the mark or the data may have been rounded to a float.
    const bool real = stored == NC_FLOAT || stored == NC_DOUBLE;
    const auto isMissing = [&](double value)
    {
        return std::any_of(
            missing.begin(), missing.end(),
            [&](double mark)
            {
                return value == mark
                       || (real && (value == float(mark) || (mark != 0 && float(value) == mark)));
            });
    };
    const auto first = [&](const char* attribute, double otherwise, int ofType = 0)
    {
        const std::vector<double> found = numbers(variable, attribute, ofType);
        return found.empty() ? otherwise : found.front();
    };
    sphereNumerics::Interval valid{first("valid_min", -1e300, stored),
                                   first("valid_max", 1e300, stored)};
    if (const auto range = numbers(variable, "valid_range", stored); range.size() == 2)
        valid = {range[0], range[1]};

    const bool isUnsigned = lowerCase(text(variable, "_Unsigned")) == "true";
    const double wrap =
        isUnsigned ? std::ldexp(1, stored == NC_BYTE ? 8 : (stored == NC_SHORT ? 16 : 32)) : 0;
    if (isUnsigned) valid = {-1e300, 1e300};
    const double scale = first("scale_factor", 1);
    const double offset = first("add_offset", 0);
    for (double& value : result)
    {
        const bool present = value >= valid.low && value <= valid.high && !isMissing(value);
        value = present ? (value < 0 ? value + wrap : value) * scale + offset : std::nan("");
    }
    return result;
}

} // namespace sphereNetCDF
