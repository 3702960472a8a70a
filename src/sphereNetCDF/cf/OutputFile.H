// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <map>
#include <string>
#include <vector>

namespace sphereNetCDF
{

//- A netCDF file of doubles. It is written under another name, and takes its own only on `commit`.
class OutputFile
{
    std::string path_;
    std::string partial_;
    int id_ = -1;
    bool compressed_;
    bool defining_ = true;

    void check(int status, const std::string& what = "") const;
    int define(const std::string& name, int type, const std::vector<int>& dimensions,
               const std::map<std::string, std::string>& attributes);

public:
    using Attributes = std::map<std::string, std::string>;

    //- One that is `compressed` is netCDF-4, which fewer programs read
    OutputFile(std::string path, const Attributes& attributes, bool compressed = false);
    ~OutputFile();

    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    //- Length 0 is the dimension of the records
    int addDimension(const std::string& name, std::size_t length);

    //- Whether a dimension or a variable has a name
    bool has(const std::string& name) const;

    //- All must be added before any is written. What is not written of a `sparse` one is missing.
    int addVariable(const std::string& name, const std::vector<int>& dimensions,
                    const Attributes& attributes, bool sparse = false);

    void addNumber(int variable, const std::string& attribute, double value);

    //- A variable of text, whose last dimension is the length of each
    int addTexts(const std::string& name, const std::vector<int>& dimensions,
                 const Attributes& attributes);

    void write(int variable, const std::string& texts);

    // In these, NaN is missing.
    void write(int variable, std::vector<double> values);
    void writeRecord(int variable, std::size_t record, std::vector<double> values);

    void commit();
};

} // namespace sphereNetCDF
