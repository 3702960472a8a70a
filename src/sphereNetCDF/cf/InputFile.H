// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>
#include <vector>

namespace sphereNetCDF
{

//- A netCDF file, open for reading. Variables and dimensions go by their numbers.
//  Whatever fails throws an Error that names the file.
class InputFile
{
    std::string path_;
    int id_ = -1;

    void checkComplete() const;

public:
    explicit InputFile(std::string path);
    ~InputFile();

    InputFile(const InputFile&) = delete;
    InputFile& operator=(const InputFile&) = delete;

    const std::string& path() const { return path_; }

    //- Throw unless a call of the library succeeded
    void check(int status) const;

    int nVariables() const;

    //- -1 if there is none
    int find(const std::string& name) const;

    std::string name(int variable) const;
    int type(int variable) const;
    bool holdsNumbers(int variable) const;
    std::vector<int> dimensions(int variable) const;

    std::string dimensionName(int dimension) const;
    std::size_t length(int dimension) const;

    //- An attribute of characters or strings, trimmed; empty if there is none
    std::string text(int variable, const char* attribute) const;

    //- An attribute's text, split at its spaces
    std::vector<std::string> words(int variable, const char* attribute) const;

    //- An attribute's numbers, though it be text; empty if there is none
    std::vector<double> numbers(int variable, const char* attribute) const;

    int attributeType(int variable, const char* attribute) const;

    //- The size of a variable's stored pieces along each dimension; all 1 if it is not cut up
    std::vector<std::size_t> chunks(int variable) const;

    //- Let the library keep the last chunk that it unpacked, however large
    void keepAChunk(int variable) const;

    //- The rows of a variable of characters, or its strings
    std::vector<std::string> texts(int variable) const;

    //- The numbers as they are stored: see Encoding. All, if no part is given.
    std::vector<double> stored(int variable, std::vector<std::size_t> start = {},
                               std::vector<std::size_t> count = {}) const;
};

std::string lowerCase(std::string text);

} // namespace sphereNetCDF
