// SPDX-License-Identifier: GPL-3.0-or-later
// The gauges' tables, with those of the restarts, as CF's discrete sampling geometry timeSeries.
#include "sphereFoam/diagnostics/gaugePlaces.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/input/TextFile.H"
#include "sphereFoam/input/dictionaries.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/output/storedState.H"
#include "sphereFoam/rasters/request.H"
#include "sphereGeometry.H"
#include "sphereNetCDF/export/WetCells.H"
#include "sphereNetCDF/export/conventions.H"

#include <regex>
#include <set>

namespace Foam::sphere
{
namespace
{

using sphereNetCDF::OutputFile;

//- For each time, a value for each gauge; and a last one, for those that are left out
using GaugeRows = std::map<double, std::vector<double>>;

//- A restart takes over from its start time
void appendTable(const fileName& path, const std::vector<GaugePlace>& places, GaugeRows& rows)
{
    TextFile file(path);
    const std::vector<std::string_view> heading = file.readWords();
    std::vector<std::size_t> columns;
    for (std::size_t i = 2; i < heading.size(); ++i)
    {
        const auto named = [&](const GaugePlace& place)
        { return place.name == std::string(heading[i]); };
        columns.push_back(std::find_if(places.begin(), places.end(), named) - places.begin());
        if (columns.back() == places.size())
            warn(nm::text("Gauge ", heading[i], " of ", path,
                          " is left out, since sphereDiagnosticsDict no longer gives its place."));
    }
    bool first = true;
    for (auto words = file.readWords(); words.size() == columns.size() + 1;
         words = file.readWords())
    {
        const std::optional<double> t = parseNumber(words[0]);
        if (!t) file.fail("a row must start with its time. Correct it.");
        if (std::exchange(first, false)) rows.erase(rows.lower_bound(*t), rows.end());
        std::vector<double>& row = rows[*t] = std::vector<double>(places.size() + 1, NAN);
        for (std::size_t i = 0; i < columns.size(); ++i)
            row[columns[i]] = parseNumber(words[i + 1]).value_or(NAN);
    }
}

//- By the name of the field or the component. Those of a solver come first, and then a function object's.
std::map<word, GaugeRows> readTables(const Time& runTime, const dictionary& gauges,
                                     const std::vector<GaugePlace>& places)
{
    const fileName root = casePath(runTime) / "postProcessing";
    fileNameList owners{"sphereShallowWaterFoam", "sphereFoam"};
    owners.append(directoriesIn(root));
    std::map<word, GaugeRows> tables;
    for (label i = 0; i < owners.size() && tables.empty(); ++i)
    {
        for (const instant& start : timesIn(root / owners[i]))
        {
            const fileName directory = root / owners[i] / start.name();
            for (const fileName& file : readDir(directory))
            {
                std::smatch found;
                const std::string name = file;
                if (!std::regex_match(name, found, std::regex(R"(gauges(_(.+))?\.dat)"))
                    || isFile(directory / file + ".superseded")
                    || (!found[2].matched && !gauges.found("field")))
                    continue;
                appendTable(directory / file, places,
                            tables[word(found[2].matched ? string(found[2].str())
                                                         : readText(gauges, "field"))]);
            }
        }
    }
    if (tables.empty())
        throw nm::Error("There is no table of gauges in " + root + ". Run the solver first.");
    return tables;
}

//- A component's name ends as an export's does
std::pair<std::string, OutputFile::Attributes> describeGauged(const fvMesh& mesh, const word& name)
{
    const word time = mesh.time().times().last().name();
    OutputFile::Attributes attributes{
        {"long_name", name}, {"coordinates", "time lat lon station_name"}, {"grid_mapping", "crs"}};
    std::smatch found;
    const std::string& text = name;
    const bool component = std::regex_match(text, found, std::regex("(.+?)_?(east|north)"))
                           && contains(storedFields<vector>(mesh, time), found[1].str());
    const word field(component ? found[1].str() : text);
    if (component) attributes["long_name"] = found[2].str() + "ward component of " + field;
    dimensionSet stored = dimless;
    if (isStored(mesh, field, time))
        stored.reset(component ? readField<vector>(mesh, field, time)->dimensions()
                               : readField<scalar>(mesh, field, time)->dimensions());
    if (const auto units = unitsOf(dimensionsOf(field, stored, WetCells::isWaterCase(mesh))))
        attributes["units"] = *units;
    return {component ? field + '_' + found[2].str() : text, attributes};
}

void writeGauges(const Time& runTime, const ExportRequest& request)
{
    const fileName path = caseFile(runTime, "system/sphereDiagnosticsDict");
    const dictionary diagnostics = isFile(path) ? readDictionary(path) : dictionary();
    if (!diagnostics.isDict("gauges"))
        throw nm::Error("Option -gauges: " + path
                        + " has no entry gauges. Add one, and run the solver.");
    const std::vector<GaugePlace> places = readGaugePlaces(runTime, diagnostics.subDict("gauges"));
    const std::map<word, GaugeRows> tables =
        readTables(runTime, diagnostics.subDict("gauges"), places);
    std::set<double> times;
    for (const auto& [name, rows] : tables)
    {
        for (const auto& [t, row] : rows)
            times.insert(t);
    }
    std::size_t longest = 1;
    for (const GaugePlace& place : places)
        longest = std::max(longest, place.name.size());

    const RunDates& dates = datesOf(runTime, request);
    const auto mesh = readMesh(runTime);
    OutputFile::Attributes global = describeFile(runTime, request);
    global["featureType"] = "timeSeries";
    OutputFile file(request.path, global);
    const int records = file.addDimension("time", 0);
    const int stations = file.addDimension("station", places.size());
    const int names = file.addTexts(
        "station_name", {stations, file.addDimension("name_length", longest)},
        {{"cf_role", "timeseries_id"}, {"long_name", "gauge"}, {"_Encoding", "utf-8"}});
    addSystem(file, Geometry::New(*mesh).radius());

    std::map<int, std::vector<double>> values;
    const int time = addTime(file, records, dates);
    std::vector<double>& lons = values[file.addVariable(
        "lon", {stations}, {{"standard_name", "longitude"}, {"units", "degrees_east"}})];
    std::vector<double>& lats = values[file.addVariable(
        "lat", {stations}, {{"standard_name", "latitude"}, {"units", "degrees_north"}})];
    std::string texts;
    for (const GaugePlace& place : places)
    {
        texts += place.name + std::string(longest - place.name.size(), '\0');
        lons.push_back(
            std::round(std::remainder(nm::longitude(place.point) * 180 / nm::pi, 360) * 1e10)
            / 1e10);
        lats.push_back(std::round(nm::latitude(place.point) * 180 / nm::pi * 1e10) / 1e10);
    }
    std::map<word, int> variables;
    for (const auto& [field, rows] : tables)
    {
        const auto [name, attributes] = describeGauged(*mesh, field);
        variables[field] = file.addVariable(file.has(name) ? name + "_2" : name,
                                            {records, stations}, attributes, true);
    }
    file.write(names, texts);
    for (const auto& [variable, own] : values)
        file.write(variable, own);
    std::size_t record = 0;
    for (const double t : times)
    {
        file.writeRecord(time, record, {dates.backward ? 0 - t : t});
        for (const auto& [field, rows] : tables)
        {
            if (rows.count(t) > 0) file.writeRecord(variables.at(field), record, rows.at(t));
        }
        ++record;
    }
    file.commit();
}

} // namespace

void exportGauges(const Time& runTime, const ExportRequest& request)
{
    const std::string failure = failureOf([&] { writeGauges(runTime, request); });
    if (!failure.empty()) refuse(failure);
}

} // namespace Foam::sphere
