// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/earthquake/faults.H"
#include "numerics/core/Error.H"
#include "sphereFoam/input/TextFile.H"

#include <algorithm>

namespace Foam::sphere
{

using sphereNumerics::Error;
using sphereNumerics::text;

namespace
{

//- Letters alone, in lower case
std::string letters(std::string_view given)
{
    std::string result = inLowerCase(given);
    result.erase(
        std::remove_if(result.begin(), result.end(), [](char c) { return c < 'a' || c > 'z'; }),
        result.end());
    return result;
}

struct Quantity
{
    std::string keyword;
    std::vector<std::string> headings;
    const std::map<std::string, double>* units;
    bool needed = true;
};

const std::vector<Quantity>& quantities()
{
    constexpr double radian = 180 / sphereNumerics::pi;
    static const std::map<std::string, double> angles{
        {"", 1},         {"deg", 1},         {"degree", 1}, {"degrees", 1},     {"dege", 1},
        {"degn", 1},     {"e", 1},           {"n", 1},      {"degreeseast", 1}, {"degreesnorth", 1},
        {"rad", radian}, {"radians", radian}};
    static const std::map<std::string, double> lengths{{"", 1},
                                                       {"m", 1},
                                                       {"meters", 1},
                                                       {"metres", 1},
                                                       {"km", 1e3},
                                                       {"kilometers", 1e3},
                                                       {"kilometres", 1e3},
                                                       {"cm", 1e-2},
                                                       {"mm", 1e-3}};
    static const std::map<std::string, double> times{
        {"", 1}, {"s", 1}, {"sec", 1}, {"seconds", 1}, {"min", 60}};
    static const std::vector<Quantity> all{
        {"longitude", {"longitude", "long", "lon"}, &angles},
        {"latitude", {"latitude", "lat"}, &angles},
        {"depth", {"depth"}, &lengths},
        {"strike", {"strike"}, &angles},
        {"dip", {"dip"}, &angles},
        {"rake", {"rake"}, &angles},
        {"length", {"length"}, &lengths},
        {"width", {"width"}, &lengths},
        {"slip", {"slip"}, &lengths},
        {"time", {"rupturetime", "trup", "time"}, &times, false},
        {"riseTime", {"risetime", "trise", "rise"}, &times, false}};
    return all;
}

//- A space as the separator stands for any run of blanks, outside brackets too
std::vector<std::string> splitCells(std::string_view line, char separator)
{
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (std::size_t i = 0; i < line.size(); ++i)
    {
        const char c = line[i];
        const bool blank = c == ' ' || c == '\t';
        const bool beforeUnit = i + 1 < line.size() && (line[i + 1] == '(' || line[i + 1] == '[');
        if (c == '"')
            quoted = !quoted;
        else if (!quoted
                 && (separator == ' ' ? blank && !cells.back().empty() && !beforeUnit
                                      : c == separator))
            cells.emplace_back();
        else if (!blank)
            cells.back() += c;
    }
    while (!cells.empty() && cells.back().empty())
        cells.pop_back();
    return cells;
}

class Header
{
    struct Column
    {
        std::string keyword;
        std::size_t place;
        double factor;
    };

    char separator_ = ',';
    std::size_t width_ = 0;
    std::vector<Column> columns_;
    std::optional<std::size_t> reference_;

    //- Headings that start as a quantity's does, but go on with no unit of it
    std::vector<std::string> doubtful_;

    bool has(const std::string& keyword) const
    {
        return std::any_of(columns_.begin(), columns_.end(),
                           [&](const Column& c) { return c.keyword == keyword; });
    }

public:
    Header() = default;

    Header(std::string_view line, char separator) : separator_(separator)
    {
        if (!line.empty() && line[0] == '#') line.remove_prefix(1);
        for (const std::string& cell : splitCells(line, separator))
        {
            const std::string heading = letters(cell);
            if (heading == "reference" || heading == "point") reference_ = width_;
            const std::size_t before = columns_.size();
            bool begun = false;
            for (const Quantity& quantity : quantities())
            {
                for (const std::string& name : quantity.headings)
                {
                    if (heading.rfind(name, 0) != 0 || columns_.size() > before) continue;
                    begun = true;
                    const auto unit = quantity.units->find(heading.substr(name.size()));
                    if (unit != quantity.units->end())
                        columns_.push_back({quantity.keyword, width_, unit->second});
                }
            }
            if (begun && columns_.size() == before) doubtful_.push_back(cell);
            ++width_;
        }
    }

    std::size_t size() const { return columns_.size(); }

    void check(const TextFile& file) const
    {
        for (const Quantity& quantity : quantities())
        {
            const auto same = [&](const Column& column)
            { return column.keyword == quantity.keyword; };
            if (std::count_if(columns_.begin(), columns_.end(), same) > 1)
                file.fail("Two columns give the " + quantity.keyword + ". Keep one.");
            if (has(quantity.keyword)) continue;
            for (const std::string& heading : doubtful_)
            {
                const auto begins = [&](const std::string& name)
                { return letters(heading).rfind(name, 0) == 0; };
                if (std::any_of(quantity.headings.begin(), quantity.headings.end(), begins))
                    file.fail("The unit of the column '" + heading
                              + "' is not known. Use degrees; m, km or cm; or s.");
            }
            if (quantity.needed)
                file.fail("There is no column " + quantity.keyword + ". Add one, or rename it.");
        }
    }

    //- Nothing for a blank row or a comment
    std::optional<GivenFault> read(std::string_view line, const std::string& reference) const
    {
        std::vector<std::string> cells = splitCells(line, separator_);
        if (cells.empty() || cells[0].rfind('#', 0) == 0) return std::nullopt;
        if (cells.size() > width_)
            throw Error("It has more values than there are headings. With commas between the "
                        "values, write decimals with a point.");
        cells.resize(width_);
        GivenFault fault{{}, reference_ ? cells[*reference_] : reference};
        for (const Column& column : columns_)
        {
            std::string& cell = cells[column.place];
            if (separator_ == ',' && cell.find(',') != std::string::npos)
                throw Error("The " + column.keyword + ", '" + cell
                            + "', has a comma. Write it as a plain number.");
            std::replace(cell.begin(), cell.end(), ',', '.');
            const auto number = parseNumber(cell);
            if (!number)
                throw Error("The " + column.keyword + ", '" + cell
                            + "', is no number. Correct it, or remove the row.");
            fault.numbers[column.keyword] = column.factor * *number;
        }
        return fault;
    }
};

} // namespace

sphereNumerics::shallowWater::Fault GivenFault::checked() const
{
    const auto within = [&](const char* keyword, double least, double greatest)
    {
        const double value = numbers.count(keyword) > 0 ? numbers.at(keyword) : 0;
        if (value >= least && value <= greatest) return value;
        throw Error(
            text("The ", keyword, " is ", value, ". Give one from ", least, " to ", greatest, '.'));
    };
    constexpr double degree = sphereNumerics::pi / 180;
    sphereNumerics::shallowWater::Fault fault;
    fault.place = sphereNumerics::fromAngles(degree * within("longitude", -360, 360),
                                             degree * within("latitude", -90, 90));
    fault.strike = degree * within("strike", -360, 360);
    fault.dip = degree * within("dip", 0, 90);
    fault.rake = degree * within("rake", -360, 360);
    fault.length = within("length", 1e-9, 1e9);
    fault.width = within("width", 1e-9, 1e9);
    fault.slip = within("slip", -1e9, 1e9);
    fault.time = within("time", 0, 1e12);
    fault.riseTime = within("riseTime", 0, 1e12);

    // How far up the dip each reference puts the place and the depth, in widths
    static const std::map<std::string, std::pair<double, double>> references{
        {"topcentre", {1, 1}},    {"topcenter", {1, 1}},    {"centroid", {0.5, 0.5}},
        {"bottomcentre", {0, 0}}, {"bottomcenter", {0, 0}}, {"sift", {0, 1}},
        {"noaasift", {0, 1}}};
    const auto found = references.find(letters(reference));
    if (found == references.end())
        throw Error("The reference '" + reference
                    + "' is unknown. Valid choices: topCentre centroid bottomCentre sift");
    fault.upDip = found->second.first;
    const double top =
        within("depth", 0, 1e9) - (1 - found->second.second) * fault.width * std::sin(fault.dip);
    if (top < -0.01 * fault.width)
        throw Error(text("The fault's upper edge is ", -top,
                         " m above the ground. Check its depth, its width and its reference."));
    fault.depthOfTop = std::max(top, 0.0);
    return fault;
}

std::vector<sphereNumerics::shallowWater::Fault> readSubfaults(const std::string& path,
                                                               const std::string& reference)
{
    // A title may name a quantity or two.
    constexpr std::size_t enough = 4;
    TextFile file(path);
    Header header;
    while (header.size() < enough)
    {
        const auto line = file.readLine();
        if (!line)
            throw Error(path
                        + " has no row of headings. Start it with: "
                          "longitude,latitude,depth,strike,dip,rake,length,width,slip");
        for (const char separator : {',', ';', '\t', ' '})
        {
            if (Header other(*line, separator);
                other.size() > header.size() && header.size() < enough)
                header = other;
        }
    }
    header.check(file);

    std::vector<sphereNumerics::shallowWater::Fault> faults;
    while (const auto line = file.readLine())
    {
        try
        {
            if (const auto given = header.read(*line, reference))
                faults.push_back(given->checked());
        }
        catch (const Error& error)
        {
            file.fail(error.what());
        }
    }
    if (faults.empty()) throw Error(path + " has headings, but no fault. Add a row.");
    return faults;
}

} // namespace Foam::sphere
