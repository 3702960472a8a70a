// SPDX-License-Identifier: GPL-3.0-or-later
// A header of names and numbers, then the rows from north to south. GeoClaw's relief files of types
// 2 and 3 are the same, but may put each number before its name. GeoClaw itself goes by the order
// of the lines, so their names may be anything, or absent.
#include "sphereFoam/rasters/esriAscii.H"
#include "numerics/core/Error.H"
#include "sphereFoam/input/TextFile.H"

#include <array>
#include <map>

namespace Foam::sphere
{
namespace
{

using sphereNumerics::Error;
using sphereNumerics::text;

//- ESRI's name for an entry, whatever its case and punctuation; empty if the word is none
std::string standardName(std::string_view word)
{
    static const std::map<std::string, std::string> spellings{
        {"ncols", " ncols mx nx cols columns ncolumns "},
        {"nrows", " nrows my ny rows "},
        {"xllcorner", " xllcorner "},
        {"yllcorner", " yllcorner "},
        {"xllcenter", " xllcenter xllcentre xlower xlow xll "},
        {"yllcenter", " yllcenter yllcentre ylower ylow yll "},
        {"cellsize", " cellsize dxdy "},
        {"dx", " dx xdim xcellsize "},
        {"dy", " dy ydim ycellsize "},
        {"NODATA_value", " nodatavalue nodataval nodata missingvalue missing null "},
        {"north", " north "},
        {"south", " south "},
        {"east", " east "},
        {"west", " west "},
        {"multiplier", " multiplier "}};
    std::string bare = " ";
    for (const char c : inLowerCase(word))
        bare.append(c >= 'a' && c <= 'z' ? 1 : 0, c);
    for (const auto& [name, others] : spellings)
    {
        if (others.find(bare + ' ') != std::string::npos) return name;
    }
    return "";
}

struct HeaderLine
{
    //- The entries that it names, and its first word that is neither one of those nor a number
    std::vector<std::string> names;
    std::string label;
    std::vector<double> numbers;

    explicit HeaderLine(std::string_view line)
    {
        std::string spaced(line.substr(0, line.find(" (")));
        if (const std::size_t colon = spaced.find(':'); colon != std::string::npos)
            spaced.insert(colon + 1, " ");
        std::vector<std::string_view> words;
        splitWords(spaced, true, words);
        for (const std::string_view word : words)
        {
            if (const auto number = parseValue(word))
                numbers.push_back(*number);
            else if (!label.empty() || std::isalpha(static_cast<unsigned char>(word[0])) == 0)
                continue;
            else if (const std::string name = standardName(word); !name.empty())
                names.push_back(name);
            else
                label = word;
        }
    }

    bool bare() const { return names.empty() && label.empty(); }
};

class EsriHeader
{
    std::string path_;
    std::map<std::string, std::vector<double>> entries_;

    void add(const HeaderLine& line, const TextFile& file)
    {
        const bool paired = line.names.size() > 1 && line.names.size() == line.numbers.size();
        for (std::size_t i = 0; i < (paired ? line.names.size() : 1); ++i)
        {
            const std::string& name = line.names[i];
            const auto numbers = paired ? std::vector{line.numbers[i]} : line.numbers;
            if (numbers.empty() || numbers.size() > (name == "cellsize" || name == "dx" ? 2U : 1U))
                file.fail("Give one number for " + name + '.');
            if (!entries_.emplace(name, numbers).second)
                file.fail("The header gives " + name + " twice. Remove one.");
        }
    }

    //- The entry that GeoClaw takes a line for; empty if another line has given that
    std::string nameByPlace(std::size_t place) const
    {
        const std::array<std::array<const char*, 3>, 6> order{{{"ncols", "", ""},
                                                               {"nrows", "", ""},
                                                               {"xllcenter", "xllcorner", "west"},
                                                               {"yllcenter", "yllcorner", "south"},
                                                               {"cellsize", "dx", "east"},
                                                               {"NODATA_value", "", ""}}};
        const auto& names = order.at(place);
        return has(names[0]) || has(names[1]) || has(names[2]) ? "" : names[0];
    }

public:
    //- The lines of the file that it takes up
    int nLines = 0;
    std::vector<std::string> doubts;

    EsriHeader(std::string path, TextFile& file) : path_(std::move(path))
    {
        std::vector<HeaderLine> lines;
        for (auto given = file.readLine(); given; given = file.readLine(), ++nLines)
        {
            const HeaderLine line(*given);
            if (line.bare() && line.numbers.empty()) continue;
            const bool numbered = lines.size() < 6 && (lines.empty() || lines.front().bare());
            if (line.names.empty() && (line.numbers.size() > 2 || (line.bare() && !numbered)))
                break;
            if (!line.names.empty()) add(line, file);
            lines.push_back(line);
        }
        for (std::size_t i = 0; i < lines.size(); ++i)
        {
            const HeaderLine& line = lines[i];
            if (!line.names.empty()) continue;
            const std::string name = lines.size() > 6 || line.numbers.empty() ? "" : nameByPlace(i);
            if (!name.empty()) entries_[name] = line.numbers;
            if (line.bare()) continue;
            doubts.push_back("The header of " + path_ + " has the unknown entry " + line.label
                             + (name.empty() ? ", which is ignored. Correct it, or remove it."
                                             : ". By its place it is taken for " + name
                                                   + ". Give it that name, or the right one."));
        }
    }

    bool has(const std::string& name) const { return entries_.count(name) > 0; }

    double get(const std::string& name, bool last = false) const
    {
        if (has(name)) return last ? entries_.at(name).back() : entries_.at(name).front();
        const std::string other = name.find("llcenter") == 1
                                      ? text(" for the middle of the south-western box, or ",
                                             name[0], "llcorner for its side")
                                      : "";
        throw Error("The header of " + path_ + " lacks " + name + ". Add it" + other + '.');
    }

    int count(const std::string& name) const
    {
        const double n = get(name);
        if (n >= 1 && n <= 1e9 && n == std::floor(n)) return static_cast<int>(n);
        throw Error(
            text("In the header of ", path_, ", ", name, " is ", n, ". Give a count from 1."));
    }

    //- The first edge and the step of the longitudes, or of the latitudes
    std::pair<double, double> axis(bool lon, int n) const
    {
        const std::string x = lon ? "x" : "y";
        const std::string side = lon ? "west" : "south";
        const std::string origin =
            has(side) ? side : x + (has(x + "llcorner") ? "llcorner" : "llcenter");
        const std::string size = has('d' + x) ? 'd' + x : (has("dx") ? "dx" : "cellsize");
        const double step = has(side) && !has(size) ? (get(lon ? "east" : "north") - get(side)) / n
                                                    : get(size, !lon);
        const double edge = get(origin) - (origin == x + "llcenter" ? step / 2 : 0);
        const double span = (n - 1) * step;
        if (step > 1e-9
            && (lon ? std::abs(edge) < 361 + step && span < 360.01 && step < 360.01
                    : edge > -90.001 - step && edge + span < 90.001 && step < 180.01))
            return {edge, step};
        throw Error(text("In the header of ", path_, ", ", origin, " is ", get(origin), " and ", n,
                         " boxes of ", step, " follow, which are no ",
                         lon ? "longitudes" : "latitudes",
                         ". The grid must be in degrees. Convert a projected one by: gdalwarp "
                         "-t_srs EPSG:4326 -r bilinear -ot Float32 -dstnodata -99999 FILE "
                         "degrees.asc. Without a .prj file, name its projection by -s_srs."));
    }
};

TextGrid::Axis evenAxis(const std::pair<double, double>& edgeAndStep, int n)
{
    const auto [edge, step] = edgeAndStep;
    TextGrid::Axis axis{{}, {edge}};
    for (int i = 0; i < n; ++i)
    {
        axis.points.push_back(edge + (i + 0.5) * step);
        axis.edges.push_back(edge + (i + 1) * step);
    }
    return axis;
}

//- Only the count tells whether 12,5 is one value or two
std::vector<double> readValues(const std::string& path, int skipped, double count,
                               bool decimalCommas = true)
{
    std::vector<double> values;
    bool commas = false;
    {
        TextFile file(path);
        std::vector<std::string_view> words;
        for (int i = 0; const auto line = file.readLine(); ++i)
        {
            if (i < skipped) continue;
            commas = splitWords(*line, decimalCommas, words) || commas;
            for (const std::string_view word : words)
            {
                const auto value = parseValue(word);
                if (!value)
                    file.fail(text('\'', word.substr(0, 40), "' is no number. Correct it."));
                values.push_back(*value);
            }
        }
    }
    if (double(values.size()) == count) return values;
    if (commas) return readValues(path, skipped, count, false);
    throw Error(text(path, " has ", values.size(), " values, but ncols and nrows make ",
                     std::llround(count), ". It may be cut short. Correct it, or fetch it again."));
}

} // namespace

bool hasGridHeader(std::string_view start)
{
    int nSingle = 0;
    for (std::size_t end = 0; !start.empty(); start.remove_prefix(std::min(end + 1, start.size())))
    {
        end = std::min(start.find_first_of("\r\n"), start.size());
        const HeaderLine line(start.substr(0, end));
        if (line.numbers.empty()) continue;
        if (!line.names.empty() || (line.numbers.size() == 1 && ++nSingle == 2)) return true;
    }
    return false;
}

TextGrid readEsriAscii(const std::string& path)
{
    const EsriHeader header = [&]
    {
        TextFile file(path);
        return EsriHeader(path, file);
    }();
    const int nColumns = header.count("ncols");
    const int nRows = header.count("nrows");
    const auto columns = header.axis(true, nColumns);
    const auto rows = header.axis(false, nRows);

    TextGrid grid;
    grid.values = readValues(path, header.nLines, double(nColumns) * nRows);
    grid.lons = evenAxis(columns, nColumns);
    grid.lats = evenAxis(rows, nRows);
    grid.doubts = header.doubts;
    grid.defaultMark = -9999;
    if (header.has("NODATA_value")) grid.declaredMark = header.get("NODATA_value");
    if (grid.declaredMark) grid.drop(*grid.declaredMark);
    if (header.has("multiplier"))
    {
        const double multiplier = header.get("multiplier");
        for (double& value : grid.values)
            value *= multiplier;
    }
    return grid;
}

} // namespace Foam::sphere
