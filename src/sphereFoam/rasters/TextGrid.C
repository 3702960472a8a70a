// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/rasters/TextGrid.H"
#include "numerics/core/Error.H"
#include "sphereFoam/input/TextFile.H"

#include <memory>

namespace Foam::sphere
{

namespace
{

//- Within `start` and `end`. A step that is given to a few digits leaves a whole grid a little short of them.
FileAxis fileAxisOf(const TextGrid::Axis& axis, const char* name, double start, double end)
{
    FileAxis result{name, {}};
    for (std::size_t i = 0; i < axis.points.size(); ++i)
    {
        const double slack = std::min(0.25 * (axis.edges[i + 1] - axis.edges[i]), 0.02);
        const double low = axis.edges[i] < start + slack ? start : axis.edges[i];
        const double high = axis.edges[i + 1] > end - slack ? end : axis.edges[i + 1];
        if (low > end - slack) break;
        result.bounds.push_back({low, std::max(low, high)});
        result.coordinates.push_back(std::clamp(axis.points[i], low, std::max(low, high)));
    }
    return result;
}

class TextReader final : public Reader
{
    TextGrid grid_;

public:
    explicit TextReader(TextGrid grid) : grid_(std::move(grid))
    {
        const double west = grid_.lons.edges.front();
        axes = {fileAxisOf(grid_.lons, "x", west, west + 360),
                fileAxisOf(grid_.lats, "y", -90, 90)};
        tileSize = {size(0), size(1)};
        doubts = grid_.doubts;
        attributes["heading"] = grid_.heading;
        isText = true;
    }

    std::vector<double> read(std::size_t /*record*/, const sphereNumerics::Tile& part,
                             bool /*inTurn*/) const override
    {
        std::vector<double> values;
        for (int j = part.rows.first; j < part.rows.end; ++j)
        {
            const double* const row =
                &grid_.values[(grid_.lats.points.size() - 1 - j) * grid_.lons.points.size()];
            values.insert(values.end(), row + part.columns.first, row + part.columns.end);
        }
        return values;
    }
};

bool hasDecimalComma(std::string_view word)
{
    const std::size_t comma = word.find(',');
    const auto digit = [&](std::size_t i) { return i < word.size() && std::isdigit(word[i]) != 0; };
    return comma != std::string_view::npos && digit(comma - 1) && digit(comma + 1)
           && word.rfind(',') == comma && word.find('.') == std::string_view::npos;
}

} // namespace

bool splitWords(std::string_view line, bool decimalCommas, std::vector<std::string_view>& words)
{
    const auto parts = [](char c)
    { return c == ' ' || c == '\t' || c == ';' || c == '=' || c == '"' || c == '\x1a'; };
    words.clear();
    bool found = false;
    for (std::size_t first = 0, end = 0; first < line.size(); first = end + 1)
    {
        if (line[first] == '#' || line[first] == '!') break;
        for (end = first; end < line.size() && !parts(line[end]);)
            ++end;
        std::string_view rest = line.substr(first, end - first);
        const bool whole = decimalCommas && hasDecimalComma(rest);
        found = found || whole;
        while (!rest.empty())
        {
            const std::size_t size = whole ? rest.size() : std::min(rest.find(','), rest.size());
            if (size > 0) words.push_back(rest.substr(0, size));
            rest.remove_prefix(std::min(size + 1, rest.size()));
        }
    }
    return found;
}

std::optional<double> parseValue(std::string_view word)
{
    std::optional<double> number = parseNumber(word);
    if (!number)
    {
        std::string text = inLowerCase(word);
        if (text == "null" || text == "na" || text == "*" || text == "--"
            || text.find("1.#") <= 1) // Microsoft's C writes 1.#QNAN and -1.#IND.
            return std::nan("");
        if (text.find("e+308") != std::string::npos && text.find("1.797") <= 1)
            return std::nan(""); // The largest double, rounded up
        std::replace(text.begin(), text.end(), ',', '.');
        number = parseNumber(text);
    }
    // The largest float and its like, however they were rounded
    return number && !std::isless(std::abs(*number), 1e30) ? std::nan("") : number;
}

std::vector<double> TextGrid::customaryMarks() const
{
    if (declaredMark) return {};
    sphereNumerics::Interval range;
    for (const double value : values)
    {
        if (!std::isnan(value)) range.include(value);
    }
    // A mark lies beyond the data. Within their range, the same number is a value.
    std::vector<double> marks;
    for (const double mark : customaryHoles)
    {
        if (mark == (mark < 0 ? range.low : range.high)
            || (mark == defaultMark && std::count(values.begin(), values.end(), mark) > 0))
            marks.push_back(mark);
    }
    return marks;
}

void TextGrid::drop(double mark)
{
    // A header and its rows may round a long mark differently: to a float, or to six digits.
    const double tolerance = std::abs(mark) * (std::abs(mark) < 1e6 ? 1.2e-7 : 5e-6);
    for (double& value : values)
    {
        if (std::abs(value - mark) <= tolerance) value = std::nan("");
    }
}

std::unique_ptr<Reader> TextGrid::reader(const RasterRequest& request) &&
{
    std::vector<std::string> notes;
    for (const double mark : request.noData ? std::vector{*request.noData} : customaryMarks())
    {
        drop(mark);
        if (!request.noData)
            notes.push_back(
                sphereNumerics::text("In ", request.file, ", ", std::llround(mark),
                                     " is taken to mean no value. To keep it, add: noData 1e30;"));
    }
    auto result = std::make_unique<TextReader>(std::move(*this));
    result->path = request.file;
    result->description = "text grid " + request.file;
    result->notes = std::move(notes);
    return result;
}

} // namespace Foam::sphere
