// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/earthquake/Headings.H"
#include "numerics/core/Error.H"
#include "sphereFoam/input/TextFile.H"

#include <algorithm>

namespace Foam::sphere
{

using sphereNumerics::Error;

namespace
{

using Factors = std::map<std::string, double>;

struct Quantity
{
    std::string keyword;
    std::vector<std::string> headings;
    const Factors* units;

    //- The units that a message offers
    std::string usual;

    enum Use
    {
        needed,
        optional,
        forMagnitude
    } use = needed;
};

const std::vector<Quantity>& quantities()
{
    constexpr double radian = 180 / sphereNumerics::pi;
    static const Factors angles{{"deg", 1},      {"degree", 1},      {"degrees", 1},
                                {"dege", 1},     {"degn", 1},        {"e", 1},
                                {"n", 1},        {"degreeseast", 1}, {"degreesnorth", 1},
                                {"rad", radian}, {"radians", radian}};
    static const Factors lengths{{"m", 1},     {"meters", 1},       {"metres", 1},
                                 {"km", 1e3},  {"kilometers", 1e3}, {"kilometres", 1e3},
                                 {"cm", 1e-2}, {"mm", 1e-3}};
    static const Factors times{{"s", 1}, {"sec", 1}, {"seconds", 1}, {"min", 60}};
    static const Factors moments{{"nm", 1}, {"dynecm", 1e-7}, {"dyncm", 1e-7}};
    static const Factors stresses{{"pa", 1},    {"nm", 1},       {"mpa", 1e6},
                                  {"gpa", 1e9}, {"dynecm", 0.1}, {"dyncm", 0.1}};
    static const std::vector<Quantity> all{
        {"longitude", {"longitude", "long", "lon"}, &angles, "deg or rad"},
        {"latitude", {"latitude", "lat"}, &angles, "deg or rad"},
        {"depth", {"depth"}, &lengths, "m, km or cm"},
        {"strike", {"strike"}, &angles, "deg or rad"},
        {"dip", {"dip"}, &angles, "deg or rad"},
        {"rake", {"rake"}, &angles, "deg or rad"},
        {"length", {"length"}, &lengths, "m, km or cm"},
        {"width", {"width"}, &lengths, "m, km or cm"},
        {"slip", {"slip"}, &lengths, "m, km or cm"},
        {"time",
         {"rupturetime", "ruptureinitialtime", "rupttime", "ruptime", "trup", "time"},
         &times,
         "s or min",
         Quantity::optional},
        {"riseTime", {"risetime", "rise"}, &times, "s or min", Quantity::optional},
        {"riseTimeStarting",
         {"risetimestarting", "trise", "tris"},
         &times,
         "s or min",
         Quantity::optional},
        {"riseTimeEnding",
         {"risetimeending", "falltime", "tfall", "tfal"},
         &times,
         "s or min",
         Quantity::optional},
        {"moment", {"moment", "sfmoment", "mo"}, &moments, "Nm or dyne-cm", Quantity::forMagnitude},
        {"rigidity",
         {"rigidity", "shearmodulus", "mu"},
         &stresses,
         "Pa, GPa or dyne/cm2",
         Quantity::forMagnitude}};
    return all;
}

const Quantity& quantityOf(const std::string& keyword)
{
    return *std::find_if(quantities().begin(), quantities().end(),
                         [&](const Quantity& quantity) { return quantity.keyword == keyword; });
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

} // namespace

std::vector<std::string> columnKeywords()
{
    std::vector<std::string> keywords;
    for (const Quantity& quantity : quantities())
        keywords.push_back(quantity.keyword);
    return keywords;
}

std::optional<std::string> keywordOf(std::string_view heading)
{
    for (const Quantity& quantity : quantities())
    {
        if (std::count(quantity.headings.begin(), quantity.headings.end(), letters(heading)) > 0)
            return quantity.keyword;
    }
    return std::nullopt;
}

double factorOf(const std::string& keyword, const std::string& unit)
{
    const Quantity& quantity = quantityOf(keyword);
    const auto found = quantity.units->find(letters(unit));
    if (found != quantity.units->end()) return found->second;
    throw Error("The unit '" + unit + "' of the " + keyword + " is not known. Use " + quantity.usual
                + '.');
}

Headings::Headings(std::string_view line, char separator) : separator_(separator)
{
    line.remove_prefix(std::min(line.find_first_not_of("#% "), line.size()));
    for (const std::string& cell : splitCells(line, separator))
    {
        const std::string heading = letters(cell);
        const std::size_t before = columns_.size();
        for (const Quantity& quantity : quantities())
        {
            for (const std::string& name : quantity.headings)
            {
                if (heading.rfind(name, 0) != 0 || columns_.size() > before) continue;
                const std::string unit = heading.substr(name.size());
                if (unit.empty() || quantity.units->count(unit) > 0)
                    columns_.push_back({quantity.keyword, width_, cell, unit});
            }
        }
        if (heading == "reference" || heading == "point")
            reference_ = width_;
        else if (heading == "name" || heading == "unitsrc" || heading == "unitsource")
            name_ = width_;
        else if (columns_.size() == before && !cell.empty())
            others_.push_back(cell);
        ofUnitSources = ofUnitSources || heading == "unitsrc" || heading == "unitsource";
        ++width_;
    }
}

Headings::Headings(std::string_view line)
{
    for (const char separator : {',', ';', '\t', ' '})
    {
        if (Headings other(line, separator); other.size() > size()) *this = other;
    }
}

const Headings::Column* Headings::find(const std::string& keyword) const
{
    const auto found = std::find_if(columns_.begin(), columns_.end(),
                                    [&](const Column& c) { return c.keyword == keyword; });
    return found == columns_.end() ? nullptr : &*found;
}

std::string Headings::flaw(const std::set<std::string>& elsewhere) const
{
    for (const Quantity& quantity : quantities())
    {
        const auto same = [&](const Column& column) { return column.keyword == quantity.keyword; };
        if (std::count_if(columns_.begin(), columns_.end(), same) > 1)
            return "Two columns give the " + quantity.keyword + ". Keep one.";
        if (has(quantity.keyword) || elsewhere.count(quantity.keyword) > 0
            || quantity.use == Quantity::forMagnitude)
            continue;
        for (const std::string& heading : others_)
        {
            const auto begins = [&](const std::string& name)
            { return letters(heading).rfind(name, 0) == 0; };
            if (std::any_of(quantity.headings.begin(), quantity.headings.end(), begins))
                return "The unit of the column '" + heading + "' is not known. If that is the "
                       + quantity.keyword + ", call it so, and give it in " + quantity.usual
                       + ". If not, give it another name.";
        }
        if (quantity.use == Quantity::needed)
            return "There is no column " + quantity.keyword + ". Add one, or rename it.";
    }
    return "";
}

void Headings::setUnits(const Units& given, const Units& stated)
{
    for (const auto& [keyword, unit] : given)
    {
        const Column* const column = find(keyword);
        if (!column)
            throw Error("Entry units has " + keyword
                        + ", which is no column. Remove it from there.");
        if (!column->unit.empty() && factorOf(keyword, column->unit) != factorOf(keyword, unit))
            throw Error(
                "The heading '" + column->heading + "' contradicts the unit " + unit
                + " in the entry units. Remove that from the entry, or correct the heading.");
    }
    for (Column& column : columns_)
    {
        for (const Units* units : {&given, &stated})
        {
            if (column.unit.empty() && units->count(column.keyword) > 0)
                column.unit = units->at(column.keyword);
        }
        if (!column.unit.empty()) column.factor = factorOf(column.keyword, column.unit);
    }
}

std::set<std::string> Headings::withUnits() const
{
    std::set<std::string> keywords;
    for (const Column& column : columns_)
    {
        if (!column.unit.empty()) keywords.insert(column.keyword);
    }
    return keywords;
}

std::vector<std::string> Headings::unread() const
{
    std::vector<std::string> headings = others_;
    for (const char* part : {"riseTimeStarting", "riseTimeEnding"})
    {
        if (has("riseTime") && has(part)) headings.push_back(find(part)->heading);
    }
    return headings;
}

bool Headings::looksLikeOurs(const std::string& heading)
{
    const std::string given = letters(heading);
    for (const char* stem :
         {"lon",   "lat",  "dep",   "strik",  "strk",  "dip",   "rak",   "leng",
          "wid",   "slip", "tim",   "rup",    "ris",   "fal",   "onset", "start",
          "delay", "dur",  "tinit", "moment", "rigid", "shear", "ref",   "coord"})
    {
        if (given.find(stem) != std::string::npos) return true;
    }
    return given == "t" || given == "len" || given == "tr"
           || keywordOf(heading.substr(0, heading.find_first_of("([")));
}

std::optional<GivenFault> Headings::read(std::string_view line) const
{
    std::vector<std::string> cells = splitCells(line, separator_);
    if (cells.empty() || cells[0].find_first_of("#%") == 0) return std::nullopt;
    if (cells.size() > width_)
        throw Error("It has more values than there are headings. With commas between the "
                    "values, write decimals with a point.");
    cells.resize(width_);
    GivenFault fault{{}, reference_ ? cells[*reference_] : "", name_ ? cells[*name_] : ""};
    for (const Column& column : columns_)
    {
        std::string& cell = cells[column.place];
        if (separator_ == ',' && cell.find(',') != std::string::npos)
            throw Error("The " + column.keyword + ", '" + cell
                        + "', has a comma. Write it as a plain number.");
        std::replace(cell.begin(), cell.end(), ',', '.');
        const auto number = parseNumber(cell);
        if (!number)
            throw Error(
                "The " + column.keyword + ", '" + cell
                + "', is no number. Correct it, or fetch the file again if it is cut short.");
        fault.numbers[column.keyword] = column.factor * *number;
    }
    if (has("riseTimeStarting") || has("riseTimeEnding"))
        fault.numbers.emplace("riseTime",
                              fault.number("riseTimeStarting") + fault.number("riseTimeEnding"));
    return fault;
}

} // namespace Foam::sphere
