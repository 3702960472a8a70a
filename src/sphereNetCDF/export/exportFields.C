// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/export/exportFields.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/fields/tangentVectors.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/messages/messages.H"
#include "sphereFoam/output/storedState.H"
#include "sphereGeometry.H"
#include "sphereNetCDF/export/Places.H"
#include "sphereNetCDF/export/WetCells.H"
#include "sphereNetCDF/export/conventions.H"
#include "sphereNetCDF/export/layout.H"
#include "sphereFoam/rasters/request.H"

#include <map>
#include <optional>
#include <set>
#include <utility>

namespace Foam::sphere
{
namespace
{

using sphereNetCDF::OutputFile;
using sphereNetCDF::Places;

//- In degrees, so that 359 and 1 have the mean 0
bool isPhase(const word& field)
{
    return WetCells::isHarmonic(field) && field[2] == 'P';
}

//- A field, and its variable or its two
struct Exported
{
    word name;
    std::vector<int> variables;

    //- Whether dry ground is left out of it
    bool wetOnly;
};

//- The cell fields of the selected times. Listing a time opens all its files, so it is done once.
class Contents
{
public:
    struct Stored
    {
        //- The last of the times that have it
        word time;
        bool isVector = false;
        std::set<label> records;
    };

    std::map<word, Stored> fields;

    //- The last time's scalars, then its vectors
    wordList last;

    Contents(const fvMesh& mesh, const instantList& times)
    {
        forAll(times, i)
        {
            last = storedFields<scalar>(mesh, times[i].name());
            const label nScalars = last.size();
            last.append(storedFields<vector>(mesh, times[i].name()));
            forAll(last, k)
            {
                Stored& stored = fields[last[k]];
                stored.time = times[i].name();
                stored.isVector = k >= nScalars;
                stored.records.insert(i);
            }
        }
    }
};

//- Defines the variables of fields, each under a name of its own
class Definitions
{
    OutputFile& file_;
    const Places& places_;
    std::vector<int> dimensions_;

    //- The names of the scalar fields, which no other variable may take
    std::set<std::string> reserved_;

    std::string freeName(const word& field, const std::string& suffix) const
    {
        const std::string wanted = field + suffix;
        std::string name = wanted;
        for (int n = 2; file_.has(name) || (name != field && reserved_.count(name) > 0); ++n)
            name = nm::text(wanted, '_', n);
        if (name != wanted)
        {
            warn("Field " + field + " is written as " + name + ", since " + wanted
                 + " is another variable's name, or a dimension's. To choose, rename the field.");
        }
        return name;
    }

public:
    Definitions(OutputFile& file, const Places& places, int records, std::set<std::string> reserved)
        : file_(file), places_(places), dimensions_{records}, reserved_(std::move(reserved))
    {
        dimensions_.insert(dimensions_.end(), places.dimensions.begin(), places.dimensions.end());
    }

    void add(Exported& field, const std::string& suffix, const std::string& longName,
             const dimensionSet& units)
    {
        OutputFile::Attributes attributes = places_.attributes;
        attributes["long_name"] = longName + field.name;
        if (field.wetOnly) attributes["cell_methods"] += " (over the part that water reached)";
        if (const auto spelt = unitsOf(units))
            attributes["units"] = isPhase(field.name) ? "degree" : *spelt;
        else
            warn("Field " + field.name
                 + " is written without units: UDUNITS has no fractional powers.");
        field.variables.push_back(
            file_.addVariable(freeName(field.name, suffix), dimensions_, attributes, true));
    }
};

//- Whether a field is a component of one of the chosen vectors, as a system's solver writes them
bool repeatsVector(const fvMesh& mesh, const Contents& contents, const word& name,
                   const wordList& chosen)
{
    const auto part = namedComponent(name);
    const auto found = part ? contents.fields.find(part->first) : contents.fields.end();
    const Contents::Stored& own = contents.fields.at(name);
    if (found == contents.fields.end() || !contains(chosen, found->first) || own.isVector
        || !found->second.isVector || found->second.time != own.time)
        return false;
    const vectorField whole(readField<vector>(mesh, found->first, own.time)->primitiveField());
    return gMax(mag(readField<scalar>(mesh, name, own.time)->primitiveField()
                    - componentOf(mesh, whole, part->second)))
           <= 1e-5 * gMax(mag(whole));
}

std::vector<Exported> define(OutputFile& file, const Places& places, int records,
                             const fvMesh& mesh, const ExportRequest& request,
                             const Contents& contents)
{
    const bool water = WetCells::isWaterCase(mesh);
    std::vector<Exported> fields;
    std::set<std::string> seen;
    std::set<std::string> scalars;
    for (const word& name : request.fields.empty() ? contents.last : request.fields)
    {
        if (contents.fields.count(name) == 0)
        {
            throw nm::Error("Option -fields: there is no cell field " + name
                            + " at the selected times. Valid choices: " + joined(contents.last));
        }
        if (repeatsVector(mesh, contents, name,
                          request.fields.empty() ? contents.last : request.fields))
            continue;
        if (!contents.fields.at(name).isVector) scalars.insert(name);
        if (seen.insert(name).second)
            fields.push_back({name, {}, water && !request.keepDry && WetCells::needsWater(name)});
    }
    Definitions definitions(file, places, records, std::move(scalars));
    for (Exported& field : fields)
    {
        const Contents::Stored& stored = contents.fields.at(field.name);
        const dimensionSet units = dimensionsOf(
            field.name,
            stored.isVector
                ? dimensionSet(readField<vector>(mesh, field.name, stored.time)->dimensions())
                : dimensionSet(readField<scalar>(mesh, field.name, stored.time)->dimensions()),
            water);
        if (stored.isVector)
        {
            definitions.add(field, "_east", "eastward component of ", units);
            definitions.add(field, "_north", "northward component of ", units);
        }
        else
        {
            definitions.add(field, "", "", units);
        }
    }
    return fields;
}

//- `wet` is filled in when a field first needs it
void writeRecord(OutputFile& file, const Places& places, const fvMesh& mesh, const Exported& field,
                 std::size_t record, std::optional<WetCells>& wet)
{
    if (field.wetOnly && !wet) wet.emplace(mesh);
    const auto remap = [&](scalarField values)
    {
        if (field.wetOnly) wet->mask(field.name, values);
        return places.remap(Geometry::New(mesh).domain().fromCells(values));
    };
    if (isPhase(field.name))
    {
        const scalarField angles(readField<scalar>(mesh, field.name)->primitiveField()
                                 * (nm::pi / 180));
        std::vector<double> means = remap(sin(angles)());
        const std::vector<double> cosines = remap(cos(angles)());
        for (std::size_t i = 0; i < means.size(); ++i)
            means[i] = std::fmod(std::atan2(means[i], cosines[i]) * 180 / nm::pi + 360, 360);
        return file.writeRecord(field.variables[0], record, means);
    }
    if (field.variables.size() == 1)
    {
        return file.writeRecord(field.variables[0], record,
                                remap(readField<scalar>(mesh, field.name)->primitiveField()));
    }
    // Cartesian components can be averaged across a pole; east and north cannot.
    const auto U = readField<vector>(mesh, field.name);
    std::array<std::vector<double>, 3> components;
    for (direction i = 0; i < 3; ++i)
        components[i] = remap(U->primitiveField().component(i)());
    std::vector<double> east;
    std::vector<double> north;
    for (std::size_t i = 0; i < places.centres.size(); ++i)
    {
        const nm::Frame frame(places.centres[i]);
        const nm::Vec3 v{components[0][i], components[1][i], components[2][i]};
        east.push_back(nm::dot(v, frame.east));
        north.push_back(nm::dot(v, frame.north));
    }
    file.writeRecord(field.variables[0], record, east);
    file.writeRecord(field.variables[1], record, north);
}

void writeFile(Time& runTime, const fvMesh& mesh, const ExportRequest& request)
{
    const RunDates& dates = datesOf(runTime, request);
    const Contents contents(mesh, request.times);
    if (request.fields.empty() && contents.last.empty())
        throw nm::Error("Time " + request.times.last().name()
                        + " has no cell field. Select another with -time.");

    const Geometry& geometry = Geometry::New(mesh);
    const nm::OrderedMesh& ordered = geometry.domain().ordered();
    const Layout layout = chooseLayout(ordered, request);
    OutputFile file(request.path, describeFile(runTime, request), layout.repeatsCells);
    const int records = file.addDimension("time", 0);
    const int time = addTime(file, records, dates);
    const auto places = request.native
                            ? Places::cells(file, ordered, geometry.radius(), layout.cells)
                            : Places::grid(file, ordered, geometry.radius(), layout.frame,
                                           layout.nColumns, layout.nRows);
    places->attributes["grid_mapping"] = addSystem(file, geometry.radius());
    const std::vector<Exported> fields = define(file, *places, records, mesh, request, contents);

    places->writeCoordinates(file);
    forAll(request.times, i)
    {
        runTime.setTime(request.times[i], i);
        Info << "Time = " << nameOfTime(runTime) << endl;
        file.writeRecord(time, i, {dates.backward ? 0 - runTime.value() : runTime.value()});
        std::optional<WetCells> wet;
        for (const Exported& field : fields)
        {
            if (contents.fields.at(field.name).records.count(i) > 0)
                writeRecord(file, *places, mesh, field, i, wet);
        }
    }
    file.commit();
}

} // namespace

void exportFields(Time& runTime, const fvMesh& mesh, const ExportRequest& request)
{
    wordList earlier;
    for (const instant& time : request.times)
    {
        if (isSuperseded(runTime.path() / time.name())) earlier.append(time.name());
    }
    if (!earlier.empty())
    {
        warn("These times were left by an earlier run, and do not follow from those before them: "
             + joined(earlier) + ". Remove them, or leave them out by -time.");
    }

    // The unfinished file is removed on the way out.
    const MemoryUse use("to write " + request.path, "Choose a coarser -grid, or -native");
    const std::string failure = failureOf([&] { writeFile(runTime, mesh, request); });
    if (!failure.empty()) refuse(failure);
}

} // namespace Foam::sphere
