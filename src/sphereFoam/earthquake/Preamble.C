// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/earthquake/Preamble.H"
#include "numerics/core/Error.H"
#include "sphereFoam/input/TextFile.H"

#include <algorithm>
#include <sstream>

namespace Foam::sphere
{

using sphereNumerics::Error;
using sphereNumerics::text;

namespace
{

bool has(const std::string& line, const char* words)
{
    return line.find(words) != std::string::npos;
}

//- The number in `name = number`, where a remark in brackets may follow the name
std::optional<double> numberAfter(const std::string& line, const std::string& name)
{
    for (std::size_t at = line.find(name); at != std::string::npos; at = line.find(name, at + 1))
    {
        const auto before = static_cast<unsigned char>(at > 0 ? line[at - 1] : ' ');
        if (std::isalpha(before) != 0 || before == '-') continue;
        std::size_t next = line.find_first_not_of(" \t", at + name.size());
        if (next != std::string::npos && line[next] == '(')
            next = line.find_first_not_of(") \t", line.find(')', next));
        if (next == std::string::npos || line[next] != '=') continue;
        const std::size_t first = line.find_first_not_of(" \t", next + 1);
        if (first == std::string::npos) continue;
        return parseNumber(
            line.substr(first, line.find_first_not_of("0123456789+-.e", first) - first));
    }
    return std::nullopt;
}

} // namespace

void Preamble::noteNumbers(const std::string& line, const std::vector<std::string>& names)
{
    for (const std::string& name : names)
    {
        if (const auto number = numberAfter(line, name)) segments_.back()[name] = *number;
    }
}

void Preamble::noteFsp(const std::string& line)
{
    noteNumbers(line, {"strk", "strike", "dip", "rake", "dx", "dz", "nsg", "nsbfs", "avtr"});
    if (segment() > 0) noteNumbers(line, {"len", "wid"});
    if (!magnitude) magnitude = numberAfter(line, "mw");
    if (has(line, "coordinates are given for"))
        reference = has(line, "top") ? "topCentre" : "centroid";

    inLayers_ = (inLayers_ || has(line, "velocity-density")) && !has(line, "source model");
    if (!inLayers_) return;
    std::istringstream words(line.substr(line.find('%') + 1));
    std::vector<double> row;
    for (std::string word; words >> word;)
    {
        const auto number = parseNumber(word);
        if (!number) return;
        row.push_back(*number);
    }

    // A row has the depth, the speeds of P and S waves and the density, in km, km/s and g/cm^3.
    // A number alone is the rigidity in 1e10 Pa, and 0 or 999 is what is unknown.
    if (row.size() >= 4 && row[3] > 0 && row[3] < 99)
        layers_[1e3 * row[0]] = 1e9 * row[3] * row[2] * row[2];
    if (row.size() == 1 && row[0] > 0 && row[0] < 999) layers_[0] = 1e10 * row[0];
}

void Preamble::noteGeoClaw(const std::string& line)
{
    const std::size_t colon = line.find(':');
    if (colon == std::string::npos) return;
    if (has(letters(line.substr(0, colon)), "coordinatespecification"))
        reference = letters(line.substr(colon, line.find(',', colon) - colon));
    if (letters(line.substr(0, colon)) != "units" || !has(line, "{")) return;

    // A Python dictionary: {'depth': 'km', 'slip': 'm'}
    std::istringstream items(line.substr(line.find('{') + 1));
    for (std::string name, unit; std::getline(items, name, ':') && std::getline(items, unit, ',');)
    {
        if (const auto keyword = keywordOf(name)) units[*keyword] = letters(unit);
    }
}

bool Preamble::note(std::string_view given)
{
    const std::string line = inLowerCase(given);
    const std::string words = letters(line);
    if (has(words, "finitesourcerupturemodel") || (has(line, "%") && has(line, "x==")))
    {
        layout = fsp;
        units = {{"depth", "km"}, {"slip", "m"}, {"moment", "Nm"}};
        if (reference.empty()) reference = "topCentre";
    }
    if (has(words, "propagationdatabase"))
    {
        layout = noaa;
        reference = "sift";
    }
    const bool ofParam = words.rfind("faultsegment", 0) == 0 && numberAfter(line, "dx");
    const bool starts = ofParam || (layout == fsp && words.rfind("segmentstr", 0) == 0);
    if (starts) segments_.emplace_back();
    if (ofParam)
    {
        layout = param;
        reference = "centroid";
        units = {{"depth", "km"}, {"slip", "cm"}, {"moment", "dyne-cm"}, {"rigidity", "dyne/cm2"}};
        noteNumbers(line, {"nx", "ny", "dx", "dy"});
    }
    if (const auto count = numberAfter(line, "fault_segments")) segments_[0]["nsg"] = *count;
    if (layout == fsp && has(line, "%")) noteFsp(line);
    noteGeoClaw(line);
    return starts;
}

std::set<std::string> Preamble::supplies() const
{
    if (layout == fsp) return {"length", "width", "strike", "dip", "rake"};
    if (layout == param) return {"length", "width"};
    return {};
}

std::string Preamble::translated(std::string_view line) const
{
    if (layout != fsp) return std::string(line);
    std::istringstream words{std::string(line)};
    std::string result;
    for (std::string word; words >> word;)
    {
        // The slip and the rake of each time window add up to those of the whole.
        const std::string name = letters(word);
        result += (name == "z" ? "depth" : has(name, "tw") ? "TW" : word) + ' ';
    }
    return result;
}

std::optional<double> Preamble::stated(int segment, const std::string& name) const
{
    for (const int place : {segment, 0})
    {
        if (segments_[place].count(name) > 0) return segments_[place].at(name);
    }
    return std::nullopt;
}

std::pair<double, double> Preamble::sizeOfSubfaults(int segment,
                                                    const std::vector<GivenFault*>& rows) const
{
    const double dx = stated(segment, "dx").value_or(0);
    const double dz = stated(segment, layout == fsp ? "dz" : "dy").value_or(0);
    const double length = stated(segment, "len").value_or(0);
    const double width = stated(segment, "wid").value_or(0);
    const auto n = double(rows.size());
    if (length * width <= 0 || segments_[segment].count("dx") > 0
        || std::abs(n * dx * dz / (length * width) - 1) < 0.01)
        return {1e3 * dx, 1e3 * dz};

    // The file's one size does not fill this segment, which is then shared among its rows.
    std::set<double> depths;
    for (const GivenFault* row : rows)
        depths.insert(row->number("depth"));
    if (rows.size() % depths.size() != 0) return {1e3 * dx, 1e3 * dz};
    const auto nDown = double(depths.size());
    return {1e3 * length * nDown / n, 1e3 * width / nDown};
}

void Preamble::complete(std::vector<std::vector<GivenFault*>> segments) const
{
    if (layout != fsp && layout != param) return;
    const std::string advice = ". It may be cut short: fetch it again.";
    if (const double count = stated(0, "nsg").value_or(1); count > std::max(segment(), 1))
        throw Error(text("It has ", segment(), " of its ", count, " segments", advice));
    segments.resize(segments_.size());
    for (int i = std::min(segment(), 1); i <= segment(); ++i)
    {
        const std::vector<GivenFault*>& rows = segments[i];
        const auto own = [&](const char* name)
        { return segments_[i].count(name) > 0 ? segments_[i].at(name) : 0; };
        const double count = layout == fsp ? own("nsbfs") : own("nx") * own("ny");
        if (rows.empty() || (count > 0 && count != double(rows.size())))
            throw Error(text("Segment ", std::max(i, 1), " has ", rows.size(),
                             " subfaults, but says that it has ", count, advice));

        const auto [length, width] = sizeOfSubfaults(i, rows);
        const auto strike = stated(i, "strike") ? stated(i, "strike") : stated(i, "strk");
        const std::map<std::string, std::optional<double>> shared{
            {"length", length > 0 ? std::optional(length) : std::nullopt},
            {"width", width > 0 ? std::optional(width) : std::nullopt},
            {"strike", strike},
            {"dip", stated(i, "dip")},
            {"rake", stated(i, "rake")}};
        for (GivenFault* row : rows)
        {
            for (const auto& [keyword, value] : shared)
            {
                if (value) row->numbers.emplace(keyword, *value);
                if (row->numbers.count(keyword) == 0)
                    throw Error("It gives no " + keyword
                                + " of its subfaults. Restore the lines "
                                  "above the table, such as those with STRK, DIP and Dx.");
            }

            // SRCMOD gives a negative time to what never slips, and 999 for an unknown rise time.
            if (row->number("time") < 0) row->numbers["time"] = 0;
            const double rise = stated(i, "avtr").value_or(0);
            if (row->numbers.count("time") > 0 && rise < 999)
                row->numbers.emplace("riseTime", rise);

            if (layers_.empty()) continue;
            const double height =
                row->number("width") * std::sin(row->number("dip") * sphereNumerics::pi / 180);
            const auto below = layers_.upper_bound(
                row->number("depth") + (referenceOf(row->reference).second - 0.5) * height);
            row->numbers.emplace("rigidity",
                                 (below == layers_.begin() ? below : std::prev(below))->second);
        }
    }
}

} // namespace Foam::sphere
