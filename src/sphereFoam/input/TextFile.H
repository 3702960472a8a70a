// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace Foam
{
class Time;
}

namespace Foam::sphere
{

//- A relative path is looked for in the case, and then in its constant directory
std::string dataFile(const Time& runTime, const std::string& given);

//- All of the text, as Fortran or C would write it; nothing if it is not one number
std::optional<double> parseNumber(std::string_view text);

//- A row of a table, split at tabs, or else at semicolons, commas or spaces. Cells lose the quotes and
//  the spaces round them, and empty ones at the end are dropped.
std::vector<std::string_view> cellsOf(std::string_view row);

//- A cell may have a decimal comma, since that did not split it
std::optional<double> parseCell(std::string_view cell);

std::string inLowerCase(std::string_view text);

inline const std::string byteOrderMark = "\xEF\xBB\xBF";

//- A whole file. An Error names it if it cannot be read, or is not ASCII or UTF-8.
struct PlainText
{
    std::string text;

    //- Whether it began with a byte-order mark, which has been dropped
    bool marked = false;

    explicit PlainText(const std::string& path);
};

//- A file of data as text, with any line ends, and with or without a byte-order mark.
//  Whatever is wrong with it throws an Error that names it.
class TextFile
{
    std::string path_;
    std::string text_;
    std::size_t next_ = 0;
    int line_ = 0;

public:
    explicit TextFile(std::string path);

    //- Nothing at the end
    std::optional<std::string_view> readLine();

    //- The next non-blank line, split at spaces and commas. It is read again unless `advance`.
    std::vector<std::string_view> readWords(bool advance = true);

    //- All that is left, which must be so many numbers; `source` says where that count comes from
    std::vector<double> readNumbers(double count, const std::string& source);

    //- In the name of the last line that was read
    [[noreturn]] void fail(const std::string& message) const;
};

} // namespace Foam::sphere
