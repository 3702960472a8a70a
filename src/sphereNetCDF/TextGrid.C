// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/TextGrid.H"
#include "sphereFoam/input/TextFile.H"

#include <memory>

namespace Foam::sphere
{

using sphereNumerics::pi;

namespace
{

//- An axis in radians, made up to a whole turn or to both poles by boxes without values
struct WholeAxis
{
    std::vector<double> points;
    std::vector<double> edges;

    //- Each box's place in the file's axis, or -1
    std::vector<int> places;

    WholeAxis(const TextGrid::Axis& axis, double start, double end) : edges{start * pi / 180}
    {
        double reached = start;
        const auto add = [&](double high, double point, int place)
        {
            points.push_back(std::clamp(point, reached, high) * pi / 180);
            edges.push_back(high * pi / 180);
            places.push_back(place);
            reached = high;
        };
        for (int i = 0; i < static_cast<int>(axis.points.size()) && reached < end; ++i)
        {
            // A step that is given to a few digits leaves a whole grid a little short.
            const double low = axis.edges[i];
            const double high = axis.edges[i + 1];
            const double slack = std::min(0.25 * (high - low), 0.02);
            if (high <= reached) continue;
            if (low > reached + slack) add(low, (reached + low) / 2, -1);
            add(high > end - slack ? end : high, axis.points[i], i);
        }
        if (reached < end) add(end, (reached + end) / 2, -1);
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
    for (const double mark : {-9999.0, -32767.0, -32768.0, -99999.0, -999999.0, -2147483647.0,
                              -2147483648.0, 9999.0, 32767.0, 65535.0, 99999.0, 999999.0})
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

sphereNumerics::TiledValues TextGrid::tiles(bool linear) &&
{
    const WholeAxis columns(lons, lons.edges.front(), lons.edges.front() + 360);
    const WholeAxis rows(lats, -90, 90);
    auto grid = sphereNumerics::Grid::ofBoxes(columns.edges, rows.edges);
    grid.lons = columns.points;
    grid.lats = rows.points;

    const auto read = [columns, rows, file = std::make_shared<const TextGrid>(std::move(*this))](
                          const sphereNumerics::Tile& tile)
    {
        std::vector<double> part;
        for (int j = tile.rows.first; j < tile.rows.end; ++j)
        {
            const std::size_t first =
                (file->lats.points.size() - 1 - rows.places[j]) * file->lons.points.size();
            for (int i = tile.columns.first; i < tile.columns.end; ++i)
            {
                const bool inside = rows.places[j] >= 0 && columns.places[i] >= 0;
                part.push_back(inside ? file->values[first + columns.places[i]] : std::nan(""));
            }
        }
        return part;
    };
    const auto leftOut = [](int /*column*/, int /*row*/) { return std::optional<double>(); };
    return {grid, {0, grid.nColumns()}, {0, grid.nRows()}, read, leftOut, linear};
}

} // namespace Foam::sphere
