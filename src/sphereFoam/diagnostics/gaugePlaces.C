// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/diagnostics/gaugePlaces.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereFoam/input/TextFile.H"
#include "sphereFoam/input/entries.H"

#include <regex>

namespace Foam::sphere
{
namespace
{

using PlaceRow = std::vector<std::string_view>;

//- Where a row has each thing. What it lacks is at its end.
struct PlaceColumns
{
    std::size_t lon;
    std::size_t lat;
    std::size_t name;

    //- Whether the headings count westward, or southward
    bool west = false;
    bool south = false;
};

std::optional<PlaceColumns> byHeadings(const PlaceRow& row)
{
    const auto find = [&](const char* pattern)
    {
        const std::regex form(pattern, std::regex::icase);
        const auto fits = [&](std::string_view cell)
        { return std::regex_match(cell.begin(), cell.end(), form); };
        return static_cast<std::size_t>(std::find_if(row.begin(), row.end(), fits) - row.begin());
    };
    PlaceColumns found{find("(lon|long|lng|longitude|x)([^a-z].*)?"),
                       find("(lat|latitude|y)([^a-z].*)?"),
                       find(".*name.*") < row.size()
                           ? find(".*name.*")
                           : find("(station|gauge|gage|site|place|record|id)([^a-z].*)?")};
    found.west = find("(lon|long|lng|longitude|x)([^a-z].*)?([^a-z]|deg)(w|west)[^a-z]*|(lon|"
                      "longitude)[^a-z](w|west)")
                 < row.size();
    found.south =
        find(
            "(lat|latitude|y)([^a-z].*)?([^a-z]|deg)(s|south)[^a-z]*|(lat|latitude)[^a-z](s|south)")
        < row.size();
    return std::max(found.lon, found.lat) < row.size() ? std::optional(found) : std::nullopt;
}

//- A longitude and a latitude, with a name before or after them, or none
std::optional<PlaceColumns> byContent(const PlaceRow& row)
{
    const auto numbers = [&](std::size_t i)
    { return i + 1 < row.size() && parseCell(row[i]) && parseCell(row[i + 1]); };
    if (numbers(1) && (row.size() == 3 || !numbers(0))) return PlaceColumns{1, 2, 0};
    return numbers(0) ? std::optional(PlaceColumns{0, 1, 2}) : std::nullopt;
}

std::vector<GaugePlace> readPlacesFile(const std::string& path)
{
    TextFile file(path);
    std::vector<GaugePlace> places;
    std::optional<PlaceColumns> columns;
    bool headed = false;
    while (const auto line = file.readLine())
    {
        const std::size_t first = std::min(line->find_first_not_of("#% \t"), line->size());
        const bool comment = line->find_first_of("#%") < first;
        const PlaceRow row = cellsOf(line->substr(first));
        if (const auto found = places.empty() ? byHeadings(row) : std::nullopt)
        {
            columns = found;
            headed = true;
            continue;
        }
        if (row.empty() || comment) continue;
        if (!columns) columns = byContent(row);

        // A title has one number at most, however it is spelt.
        const auto isNumber = [](std::string_view cell)
        {
            return cell.find_first_of("0123456789") < std::min<std::size_t>(
                       4,
                       cell.find_first_of("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"));
        };
        if (!columns && std::count_if(row.begin(), row.end(), isNumber) < 2) continue;

        const auto number = [&](std::size_t i)
        { return i < row.size() ? parseCell(row[i]).value_or(NAN) : NAN; };
        const double lon = columns ? (columns->west ? -1 : 1) * number(columns->lon) : NAN;
        const double lat = columns ? (columns->south ? -1 : 1) * number(columns->lat) : NAN;
        if (!(std::abs(lon) <= 360 && std::abs(lat) <= 90) || (!headed && row.size() > 3))
            file.fail("give a name, a longitude and a latitude in degrees, as in Hilo,205,19.7. "
                      "For other columns, start the file with headings such as: lat,lon,name");
        std::string name = columns->name < row.size() && !row[columns->name].empty()
                               ? std::string(row[columns->name])
                               : nm::text("gauge", places.size() + 1);
        std::replace_if(
            name.begin(), name.end(), [](char c) { return !word::valid(c) || c == '#'; }, '_');
        places.push_back({word(name), nm::fromAngles(lon * nm::pi / 180, lat * nm::pi / 180)});
    }
    if (places.empty()) throw nm::Error(path + " has no place. Add rows such as: Hilo,205,19.7");
    return places;
}

} // namespace

std::vector<GaugePlace> readGaugePlaces(const Time& runTime, const dictionary& gauges)
{
    if (gauges.found("places") && !gauges.isDict("places"))
    {
        const nm::QuietFloatingPoint quiet;
        return guarded(gauges, [&]
                       { return readPlacesFile(dataFile(runTime, readText(gauges, "places"))); });
    }
    const dictionary& dict = readSubDictionary(gauges, "places");
    std::vector<GaugePlace> places;
    for (const word& name : dict.toc())
        places.push_back({name, readPlace(dict, name)});
    return places;
}

} // namespace Foam::sphere
