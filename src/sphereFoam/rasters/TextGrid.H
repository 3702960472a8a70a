// SPDX-License-Identifier: GPL-3.0-or-later
// Grids in text files: what their layouts share.
#pragma once

#include "sphereFoam/rasters/Reader.H"

#include <optional>
#include <string>
#include <string_view>

namespace Foam::sphere
{

//- A file's values on a longitude-latitude grid, in degrees
struct TextGrid
{
    //- Ascending points, and the edges of their boxes, of which there is one more
    struct Axis
    {
        std::vector<double> points;
        std::vector<double> edges;
    };

    Axis lons;
    Axis lats;

    //- Row by row from the north-west; NaN where there is none
    std::vector<double> values;

    //- The number that the file says stands for no value, and the one that does if it says nothing
    std::optional<double> declaredMark;
    std::optional<double> defaultMark;

    //- The heading of the values' column, in lower case, if there is one
    std::string heading;

    //- What the user should be told of how the file was understood
    std::vector<std::string> doubts;

    //- The customary marks of no value that it holds; none if it declares its own
    std::vector<double> customaryMarks() const;

    //- Make the values that equal a mark missing
    void drop(double mark);

    std::unique_ptr<Reader> reader(const RasterRequest& request) &&;
};

//- Split a line at blanks, quotes, commas, semicolons and equals signs, up to any comment.
//  With `decimalCommas`, a word such as 12,5 stays whole; the result is whether one did.
bool splitWords(std::string_view line, bool decimalCommas, std::vector<std::string_view>& words);

//- A number, with a decimal point or comma; NaN for a word or a vast number that means no value
std::optional<double> parseValue(std::string_view word);

} // namespace Foam::sphere
