// SPDX-License-Identifier: GPL-3.0-or-later
// Type 1 has rows of t, longitude, latitude and the displacement. Types 2 and 3 have nine lines that
// describe an even grid at even times, and then the displacements alone.
#include "sphereFoam/earthquake/dtopo.H"
#include "numerics/core/Error.H"
#include "sphereFoam/earthquake/faults.H"
#include "sphereFoam/input/TextFile.H"

#include <set>

namespace Foam::sphere
{
namespace
{

using sphereNumerics::Error;
using sphereNumerics::text;
using Words = std::vector<std::string_view>;

constexpr double degree = sphereNumerics::pi / 180;

//- NaN for a word that says "no value" in C, Fortran, R, NumPy, GRASS or an old Microsoft library
std::optional<double> parseValue(std::string_view word)
{
    if (const auto number = parseNumber(word)) return number;
    static const std::set<std::string> names{"nan", "nanq", "nanind", "qnan",  "ind",
                                             "na",  "null", "none",   "nodata"};
    if (names.count(letters(word)) > 0 || word == "--"
        || word.find_first_not_of('*') == std::string_view::npos)
        return std::nan("");
    return std::nullopt;
}

class DtopoReader
{
    std::string path_;
    TextFile file_;
    Dtopo result_;
    sphereNumerics::shallowWater::UpliftGrid& grid_ = result_.grid;
    std::optional<double> noValue_;

    //- The next line that is no comment, without a comment at its end. `=` and `:` separate too.
    Words readWords()
    {
        Words words;
        while (words.empty())
        {
            auto line = file_.readLine();
            if (!line) break;
            line = line->substr(0, line->find('!'));
            const auto separates = [&](std::size_t i)
            {
                const char c = (*line)[i];
                return c == ' ' || c == '\t' || c == ',' || c == ';' || c == '=' || c == ':';
            };
            for (std::size_t first = 0, end = 0; first < line->size() && (*line)[first] != '#';
                 first = end + 1)
            {
                end = first;
                while (end < line->size() && !separates(end))
                    ++end;
                if (end > first) words.push_back(line->substr(first, end - first));
            }
        }
        return words;
    }

    double valueOf(std::string_view word) const
    {
        if (const auto value = parseValue(word)) return *value;
        file_.fail(text('\'', word.substr(0, 40), "' is no number. Correct it."));
    }

    //- The lines are known by their names, which may stand on either side; or else by their order
    std::map<std::string, double> readHeader(Words words)
    {
        const std::vector<std::string> names{"mx", "my", "mt", "xlower", "ylower",
                                             "t0", "dx", "dy", "dt"};
        std::map<std::string, double> header;
        for (const std::string& expected : names)
        {
            if (!header.empty()) words = readWords();
            const std::size_t place = words.size() > 1 && !parseNumber(words[0]) ? 1 : 0;
            const auto number = words.empty() ? std::nullopt : parseNumber(words[place]);
            const std::string label = words.size() > 1 ? inLowerCase(words[1 - place]) : "";
            const bool known = std::count(names.begin(), names.end(), label) > 0;
            if (!number || parseNumber(label) || letters(label).rfind("nodata", 0) == 0
                || !header.emplace(known ? label : expected, *number).second)
                file_.fail("Expected " + expected
                           + ". A dtopo file starts with a line for each of mx, my, mt, xlower, "
                             "ylower, t0, dx, dy and dt; or else all its rows are t, longitude, "
                             "latitude and uplift. Write it in one of those ways.");
        }
        return header;
    }

    void readEvenGrid(const Words& firstLine)
    {
        const std::map<std::string, double> header = readHeader(firstLine);
        const auto within = [&](const char* name, double least, double greatest)
        {
            const double value = header.at(name);
            if (value >= least && value <= greatest
                && (name[0] != 'm' || value == std::floor(value)))
                return value;
            throw Error(text(path_, " has ", name, " = ", value, ". Give ",
                             name[0] == 'm' ? "a whole number" : "a value", " from ", least, " to ",
                             greatest, ". Places are in degrees, and times in seconds."));
        };
        const double mx = within("mx", 2, 1e8);
        const double my = within("my", 2, 1e8);
        const double mt = within("mt", 1, 1e8);
        const double west = within("xlower", -360, 360);
        const double south = within("ylower", -90, 90);
        const double start = within("t0", 0, 1e12);
        const double dx = within("dx", 1e-9, 360.001 / (mx - 1));
        const double dy = within("dy", 1e-9, (90.001 - south) / (my - 1));
        const double dt = within("dt", 0, 1e12);

        Words words = readWords();
        for (std::size_t k = 0; k < 2 && words.size() > 1; ++k)
        {
            if (letters(words[k]).rfind("nodata", 0) != 0 || !parseValue(words[1 - k])) continue;
            noValue_ = parseValue(words[1 - k]);
            words = readWords();
            break;
        }
        const double count = mx * my * mt;
        for (; !words.empty(); words = readWords())
        {
            for (const std::string_view word : words)
            {
                // Fortran may write 3*0.0 for three zeros.
                const std::size_t star = word.find('*');
                const double n =
                    star < word.size() ? parseNumber(word.substr(0, star)).value_or(0) : 0;
                if (n >= 1 && n <= std::min(count, 1e8))
                    grid_.values.insert(grid_.values.end(), std::size_t(n),
                                        valueOf(word.substr(star + 1)));
                else
                    grid_.values.push_back(valueOf(word));
            }
        }
        if (double(grid_.values.size()) != count)
            throw Error(text(path_, " has ", grid_.values.size(),
                             " values, but mx, my and mt make ", count,
                             ". It may be cut short, or have decimal commas. Correct it, or fetch "
                             "it again."));
        for (int i = 0; i < mx; ++i)
            grid_.lons.push_back(degree * (west + i * dx));
        for (int j = 0; j < my; ++j)
            grid_.lats.push_back(degree * (south + j * dy));
        for (int k = 0; k < mt; ++k)
            grid_.times.push_back(start + k * dt);
    }

    using Row = std::array<double, 4>;

    std::vector<Row> readRows(Words words)
    {
        std::vector<Row> rows;
        for (; !words.empty(); words = readWords())
        {
            Row row{};
            for (std::size_t k = 0; k < 4 && words.size() == 4; ++k)
                row[k] = valueOf(words[k]);
            if (words.size() != 4
                || !(row[0] >= 0 && row[0] <= 1e12 && std::abs(row[1]) <= 720
                     && std::abs(row[2]) <= 90))
                file_.fail("Expected a time of 0 or more, a longitude and a latitude in degrees, "
                           "and an uplift. Correct the row, or fetch the file again.");

            // A grid may jump from 180 to -180 degrees.
            if (!rows.empty() && row[2] == rows.back()[2] && row[0] == rows.back()[0]
                && row[1] < rows.back()[1] - 180 && row[1] < rows[0][1])
                row[1] += 360;
            rows.push_back(row);
        }
        return rows;
    }

    void readListedGrid(const Words& firstLine)
    {
        std::vector<Row> rows = readRows(firstLine);
        std::stable_sort(rows.begin(), rows.end(),
                         [](const Row& a, const Row& b) { return a[0] < b[0]; });
        std::map<double, std::size_t> columns;
        std::map<double, std::size_t> lines;
        for (const Row& row : rows)
        {
            columns.try_emplace(row[1]);
            lines.try_emplace(row[2]);
        }
        for (auto& [lon, column] : columns)
        {
            column = grid_.lons.size();
            grid_.lons.push_back(degree * lon);
        }
        for (auto& [lat, line] : lines)
        {
            line = lines.size() - 1 - grid_.lats.size();
            grid_.lats.push_back(degree * lat);
        }
        const std::size_t n = grid_.nPoints();
        bool whole = columns.size() > 1 && lines.size() > 1 && rows.size() % n == 0;
        std::vector<bool> filled(rows.size(), false);
        grid_.values.resize(rows.size());
        for (std::size_t i = 0; whole && i < rows.size(); ++i)
        {
            const auto [t, lon, lat, value] = rows[i];
            if (i % n == 0) grid_.times.push_back(t);
            const std::size_t k = i - i % n + lines[lat] * columns.size() + columns[lon];
            whole = !filled[k] && t == grid_.times.back();
            filled[k] = true;
            grid_.values[k] = value;
        }
        if (!whole)
            throw Error(text(path_, " has ", rows.size(), " rows, with ", columns.size(),
                             " longitudes and ", lines.size(),
                             " latitudes. Give every point of a grid of at least 2 by 2 at each "
                             "time, or fetch the file again if it is cut short."));

        std::vector<double>& times = grid_.times;
        if (std::adjacent_find(times.begin(), times.end()) == times.end()) return;
        result_.warnings.push_back(text(path_, " gives a time twice. Its ", times.size(),
                                        " times are taken as even, from the first to the last, "
                                        "as GeoClaw takes them."));
        const sphereNumerics::Interval span{times.front(), times.back()};
        for (std::size_t k = 0; k < times.size(); ++k)
            times[k] = span.at(double(k) / double(times.size() - 1));
    }

    //- Where a time has no value, the ground stays as it was
    void fillHoles()
    {
        std::size_t nUndeclared = 0;
        for (std::size_t k = 0; k < grid_.values.size(); ++k)
        {
            double& value = grid_.values[k];
            const bool declared =
                noValue_ && (value == *noValue_ || (std::isnan(value) && std::isnan(*noValue_)));
            if (!declared && std::abs(value) < 9999 && value != -999) continue;
            if (!declared) ++nUndeclared;
            value = k < grid_.nPoints() ? 0 : grid_.values[k - grid_.nPoints()];
        }
        if (nUndeclared > 0)
            result_.warnings.push_back(
                text(path_, " has no value, but NaN or a mark such as -9999, at ", nUndeclared,
                     " of its ", grid_.values.size(),
                     " points. The ground does not move there. Give them values if it should."));
    }

public:
    explicit DtopoReader(const std::string& path) : path_(path), file_(path) {}

    Dtopo read()
    {
        Words words = readWords();
        const auto nNumbers = [&]
        { return std::count_if(words.begin(), words.end(), [](auto w) { return parseValue(w); }); };

        // Rows may have a line of headings.
        if (words.size() == 4 && nNumbers() == 0) words = readWords();
        words.size() == 4 && nNumbers() == 4 ? readListedGrid(words) : readEvenGrid(words);
        fillHoles();
        return std::move(result_);
    }
};

} // namespace

Dtopo readDtopo(const std::string& path)
{
    return DtopoReader(path).read();
}

} // namespace Foam::sphere
