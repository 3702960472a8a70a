// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/OutputFile.H"
#include "numerics/core/Error.H"

#include <netcdf.h>

#include <cmath>
#include <cstring>
#include <filesystem>
#include <utility>

namespace sphereNetCDF
{

OutputFile::OutputFile(std::string path, const Attributes& attributes, bool compressed)
    : path_(std::move(path)),
      partial_(std::filesystem::absolute(path_ + ".partial").lexically_normal()),
      compressed_(compressed)
{
    check(nc_create(partial_.c_str(),
                    NC_CLOBBER | (compressed ? NC_NETCDF4 | NC_CLASSIC_MODEL : NC_64BIT_OFFSET),
                    &id_));
    for (const auto& [name, text] : attributes)
        check(nc_put_att_text(id_, NC_GLOBAL, name.c_str(), text.size(), text.c_str()));
}

OutputFile::~OutputFile()
{
    if (id_ >= 0) nc_abort(id_);
    std::remove(partial_.c_str());
}

void OutputFile::check(int status, const std::string& what) const
{
    if (status == NC_NOERR) return;
    throw sphereNumerics::Error("Cannot write " + what + path_ + ": " + nc_strerror(status)
                                + ". What was there is unchanged.");
}

int OutputFile::addDimension(const std::string& name, std::size_t length)
{
    int dimension = -1;
    check(nc_def_dim(id_, name.c_str(), length, &dimension));
    return dimension;
}

bool OutputFile::has(const std::string& name) const
{
    int found = -1;
    return nc_inq_varid(id_, name.c_str(), &found) == NC_NOERR
           || nc_inq_dimid(id_, name.c_str(), &found) == NC_NOERR;
}

int OutputFile::define(const std::string& name, int type, const std::vector<int>& dimensions,
                       const Attributes& attributes)
{
    int variable = -1;
    check(nc_def_var(id_, name.c_str(), type, static_cast<int>(dimensions.size()),
                     dimensions.data(), &variable),
          "a variable named " + name + " to ");
    for (const auto& [key, text] : attributes)
        check(nc_put_att_text(id_, variable, key.c_str(), text.size(), text.c_str()));
    return variable;
}

int OutputFile::addVariable(const std::string& name, const std::vector<int>& dimensions,
                            const Attributes& attributes, bool sparse)
{
    const int variable = define(name, NC_DOUBLE, dimensions, attributes);
    if (sparse) addNumber(variable, "_FillValue", NC_FILL_DOUBLE);
    if (compressed_ && dimensions.size() > 1) check(nc_def_var_deflate(id_, variable, 0, 1, 1));
    return variable;
}

void OutputFile::addNumber(int variable, const std::string& attribute, double value)
{
    check(nc_put_att_double(id_, variable, attribute.c_str(), NC_DOUBLE, 1, &value));
}

int OutputFile::addTexts(const std::string& name, const std::vector<int>& dimensions,
                         const Attributes& attributes)
{
    return define(name, NC_CHAR, dimensions, attributes);
}

void OutputFile::write(int variable, const std::string& texts)
{
    if (std::exchange(defining_, false)) check(nc_enddef(id_));
    check(nc_put_var_text(id_, variable, texts.data()));
}

void OutputFile::write(int variable, std::vector<double> values)
{
    for (double& value : values)
        value = std::isnan(value) ? NC_FILL_DOUBLE : value;
    if (std::exchange(defining_, false)) check(nc_enddef(id_));
    check(nc_put_var_double(id_, variable, values.data()));
}

void OutputFile::writeRecord(int variable, std::size_t record, std::vector<double> values)
{
    for (double& value : values)
        value = std::isnan(value) ? NC_FILL_DOUBLE : value;
    if (std::exchange(defining_, false)) check(nc_enddef(id_));
    int rank = 0;
    check(nc_inq_varndims(id_, variable, &rank));
    std::vector<int> dimensions(rank);
    check(nc_inq_vardimid(id_, variable, dimensions.data()));
    std::vector<std::size_t> start(rank, 0);
    std::vector<std::size_t> count(rank, 1);
    start[0] = record;
    for (int i = 1; i < rank; ++i)
        check(nc_inq_dimlen(id_, dimensions[i], &count[i]));
    check(nc_put_vara_double(id_, variable, start.data(), count.data(), values.data()));
}

void OutputFile::commit()
{
    check(nc_sync(id_));
    check(nc_close(std::exchange(id_, -1)));
    check(std::rename(partial_.c_str(), path_.c_str()) == 0 ? NC_NOERR : errno);
}

} // namespace sphereNetCDF
