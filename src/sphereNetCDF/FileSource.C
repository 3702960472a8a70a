// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGeometry.H"
#include "sphereFoam/fields/FieldSource.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/input/TextFile.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/sampling.H"
#include "sphereNetCDF/cf/formats.H"
#include "sphereNetCDF/cf/units.H"
#include "sphereNetCDF/esriAscii.H"
#include "sphereNetCDF/request.H"
#include "sphereNetCDF/xyzRows.H"

#include "addToRunTimeSelectionTable.H"

#include <fstream>
#include <iomanip>

namespace Foam::sphere
{
namespace
{

using sphereNetCDF::GriddedVariable;

//- What a file says of its values that does not suit a field; empty if nothing
std::string disagreement(const GriddedVariable& variable, const word& field,
                         dimensionSet dimensions)
{
    const bool height = verticalSense(field) == Vertical::height;
    const bool thickness = verticalSense(field) == Vertical::depth;
    if (dimensions.dimensionless() && (height || thickness)) dimensions.reset(dimLength);
    const std::string units = variable.attribute("units");
    const auto ours = unitsOf(dimensions);
    if (dimensions.dimensionless() || !ours) return "";

    const std::string positive = sphereNetCDF::lowerCase(variable.attribute("positive"));
    const bool depth =
        positive == "down"
        || (positive.empty()
            && variable.attribute("standard_name").find("depth") != std::string::npos);
    const bool upward = height || (dimensions == dimLength && !thickness && positive == "down");
    const bool flipped = upward ? depth : thickness && positive == "up";
    const auto zero = units.empty() ? 0.0 : sphereNetCDF::convert(0, units, *ours);
    const auto one = units.empty() ? 1.0 : sphereNetCDF::convert(1, units, *ours);
    const bool same = one && *zero == 0 && mag(*one - 1) < 1e-12;
    if (same && !flipped) return "";

    std::string fault =
        same ? "" : nm::text("is in \"", units, "\", but ", field, " is in ", *ours);
    if (flipped)
        fault += nm::text(same ? "" : "; and it ", "counts ", depth ? "down" : "up",
                          "ward, against ", field);
    const auto geopotential = sphereNetCDF::convert(1, units, "m2 s-2");
    if (!one && !(geopotential && dimensions == dimLength))
        return fault + ". Convert it by the entries scale and offset; scale 1; keeps it as it is.";
    const double scale = (flipped ? -1 : 1) * (one ? *one - *zero : *geopotential / 9.80665);
    return nm::text(std::setprecision(10), fault, ". To convert it, add: scale ", scale, ';',
                    one && *zero != 0 ? nm::text(std::setprecision(10), " offset ", *zero, ';')
                                      : "",
                    " To keep it as it is, add: scale 1;");
}

//- Between the two records either side of the run's date, if there are several
std::vector<double> averagesAtDate(const GriddedVariable& variable, const Domain& domain,
                                   std::vector<double>* shares)
{
    const sphereNetCDF::Slices& slices = variable.slices();
    const std::vector<double>& times = slices.times();
    const auto averages = [&](std::size_t record) {
        return variable.cellAverages(domain.ordered(), domain.ordered().ownedCells(), record,
                                     shares);
    };
    if (times.size() == 1) return averages(0);

    const RunDates& dates = RunDates::of(domain.mesh().time());
    const scalar now = domain.mesh().time().value();
    const auto t = dates.momentAt(now).secondsAfter(slices.moments().front());
    if (!t || *t < -1 - slices.reach(0) || *t > times.back() + 1 + slices.reach(times.size() - 1))
    {
        throw nm::Error(nm::text(
            "The run's date, ", dates.at(now), ", is not between ", slices.describeRecord(0),
            " and ", slices.describeRecord(times.size() - 1), " of ", variable.description(),
            ". Change startDate, or choose a record by select."));
    }
    const std::size_t next =
        std::upper_bound(times.begin() + 1, times.end() - 1, *t) - times.begin();
    const double weight = (*t - times[next - 1]) / (times[next] - times[next - 1]);
    if (weight < 1e-9 || weight > 1 - 1e-9) return averages(weight < 0.5 ? next - 1 : next);
    std::vector<double> values = averages(next - 1);
    const std::vector<double> later = averages(next);
    for (std::size_t cell = 0; cell < values.size(); ++cell)
        values[cell] += weight * (later[cell] - values[cell]);
    return values;
}

//- `dict` names the file, and may overrule `field`
bool isLinear(const dictionary& dict, const dictionary& field)
{
    bool linear = field.dictName() == "h0";
    for (const dictionary* source : {&field, &dict})
    {
        if (source->found("interpolation"))
            linear = readChoice(*source, "interpolation", {"constant", "linear"}) == "linear";
    }
    return linear;
}

enum class Layout
{
    netCDF,
    headerAndRows,
    xyzRows
};

//- By the file's content, whatever its name. An Error if it is of a format that must be converted.
Layout layoutOf(const std::string& path, const dictionary& dict)
{
    const nm::QuietFloatingPoint quiet;
    std::string start(2048, ' ');
    std::ifstream file(path, std::ios::binary);
    start.resize(file.read(start.data(), static_cast<std::streamsize>(start.size())).gcount());
    if (start.rfind(byteOrderMark, 0) == 0) start.erase(0, byteOrderMark.size());
    if (start.rfind("CDF", 0) == 0 || start.find("\x89HDF") != std::string::npos)
        return Layout::netCDF;

    const std::string other = start.empty() ? "" : sphereNetCDF::otherFormat(path);
    const bool text = start.find('\0') == std::string::npos
                      && start.find_first_of("0123456789") != std::string::npos
                      && (other.empty() || other.find("ESRI") != std::string::npos);
    if (text) return hasGridHeader(start) ? Layout::headerAndRows : Layout::xyzRows;
    if (dict.found("variable")) return Layout::netCDF;
    if (!other.empty()) throw nm::Error(path + ' ' + other);
    return Layout::xyzRows;
}

std::vector<double> readTextGrid(const nm::OrderedMesh& mesh, const dictionary& dict,
                                 const dictionary& field, const std::string& path, Layout layout,
                                 std::vector<double>& shares)
{
    const auto number = [&](const word& key, scalar otherwise)
    { return dict.found(key) ? readNumber(dict, key, -1e100, 1e100) : otherwise; };
    const scalar scale = number("scale", 1);
    const scalar offset = number("offset", 0);
    const bool linear = isLinear(dict, field);
    const MemoryUse use("to read " + path, "Coarsen it, or convert it to netCDF");
    TextGrid grid = layout == Layout::xyzRows ? readXyzRows(path) : readEsriAscii(path);
    for (const char* key : {"variable", "select", "timeBounds"})
    {
        if (dict.found(key))
            refuse(dict, describeEntry(dict, key) + " is for netCDF, but " + path
                             + " is a text grid. Remove it.");
    }
    for (const std::string& doubt : grid.doubts)
        warn(dict, doubt);
    if (grid.heading.rfind("depth", 0) == 0 && !dict.found("scale")
        && verticalSense(field.dictName()) == Vertical::height)
    {
        warn(dict, "The values of " + path + " are headed " + grid.heading + ", but "
                       + field.dictName()
                       + " counts upward. To convert them, add: scale -1; To keep them as they "
                         "are, add: scale 1;");
    }

    if (dict.found("noData")) grid.drop(number("noData", 0));
    for (const double mark : dict.found("noData") ? std::vector<double>() : grid.customaryMarks())
    {
        Info << nm::text("In ", path, ", ", std::llround(mark),
                         " is taken to mean no value. To keep it, add: noData 1e30;")
                    .c_str()
             << nl;
        grid.drop(mark);
    }
    std::vector<double> means = grid.cellAverages(mesh, linear, shares);
    for (double& mean : means)
        mean = scale * mean + offset;
    return means;
}

//- `dict` names the file; `field` is the entry of setSphereFieldsDict that it is, or is a layer of
std::vector<double> readNetCDF(const fvMesh& mesh, const dictionary& dict, const dictionary& field,
                               std::vector<double>* shares)
{
    if (!dict.found("variable"))
    {
        const sphereNetCDF::InputFile file(dataFile(mesh.time(), readText(dict, "file")));
        std::string names;
        for (int variable = 0; variable < file.nVariables(); ++variable)
            names += ' ' + file.name(variable);
        refuse(dict, "Entry variable is missing. Valid choices in " + file.path() + ':' + names);
    }
    auto request = readRequest(mesh.time(), dict, dict);
    if (dict.found("noData"))
        refuse(dict, describeEntry(dict, "noData") + " is for text grids, but " + request.file
                         + " is netCDF. Remove it, and give the variable a missing_value.");
    request.linear = isLinear(dict, field);
    RunDates::of(mesh.time()).resume();
    request.allowRecords = RunDates::of(mesh.time()).start.has_value();
    const MemoryUse use("to read " + request.file, "Coarsen it, or store it in smaller chunks");
    const auto variable = openVariable(dict, request);
    const word name = field.dictName();
    const std::string fault =
        disagreement(*variable, name, dimensionsFor<scalar>(mesh, name, field));
    if (!fault.empty() && !dict.found("scale") && !dict.found("offset"))
        warn(dict, "The " + variable->description() + ' ' + fault);
    return averagesAtDate(*variable, Geometry::New(mesh).domain(), shares);
}

//- Files laid over each other: a later one takes the share of each cell that it has values for
class Layers
{
    const fvMesh& mesh_;
    const dictionary& field_;
    const nm::OrderedMesh& ordered_;
    std::vector<double> values_;
    std::vector<double> covered_;

public:
    Layers(const fvMesh& mesh, const dictionary& field)
        : mesh_(mesh), field_(field), ordered_(Geometry::New(mesh).domain().ordered()),
          values_(ordered_.nCells(), 0), covered_(values_)
    {
    }

    void add(const dictionary& dict)
    {
        const nm::QuietFloatingPoint quiet;
        const std::string path = dataFile(mesh_.time(), readText(dict, "file"));
        std::vector<double> shares;
        const Layout layout = layoutOf(path, dict);
        const std::vector<double> means =
            layout == Layout::netCDF ? readNetCDF(mesh_, dict, field_, &shares)
                                     : readTextGrid(ordered_, dict, field_, path, layout, shares);
        bool used = false;
        for (std::size_t cell = 0; cell < values_.size(); ++cell)
        {
            if (shares[cell] < 1e-9 || std::isnan(means[cell])) continue;
            const double left =
                shares[cell] > 1 - 1e-9 ? 0 : std::min(covered_[cell], 1 - shares[cell]);
            covered_[cell] = shares[cell] + left;
            values_[cell] = means[cell] + left / covered_[cell] * (values_[cell] - means[cell]);
            used = true;
        }
        if (!returnReduce(used, orOp<bool>()))
        {
            warn(dict,
                 path + " has no value on the mesh. Check where it lies."
                     + (layout == Layout::xyzRows
                            ? " If its rows give the latitude first, add a first line: lat lon z"
                            : ""));
        }
    }

    scalarField* finish()
    {
        const bool fills = field_.found("fillValue");
        const scalar fill = fills ? readNumber(field_, "fillValue", -1e100, 1e100) : 0;
        for (int cell = 0; cell < ordered_.nCells(); ++cell)
        {
            if (!ordered_.owned(cell) || covered_[cell] > 1 - (fills ? 1e-9 : 1e-3)) continue;
            if (!fills)
            {
                refuse(
                    field_,
                    "No file of " + field_.dictName() + " has a value at "
                        + nm::describe(ordered_.centroid(cell))
                        + ". Add a layer that does, or a value to use instead, as in fillValue 0;");
            }
            values_[cell] = fill + covered_[cell] * (values_[cell] - fill);
        }
        auto* const result = new scalarField(mesh_.nCells());
        Geometry::New(mesh_).domain().toCells(values_.data(), *result);
        return result;
    }
};

} // namespace

//- A netCDF variable or a text grid
class FileSource : public FieldSource
{
public:
    TypeName("file");

    FileSource(const fvMesh& mesh, const dictionary& dict)
    {
        checkKeywords(dict,
                      {"file", "variable", "select", "fillValue", "scale", "offset",
                       "interpolation", "noData", "timeBounds", "dimensions", "boundaryField"});
        if (layoutOf(dataFile(mesh.time(), readText(dict, "file")), dict) != Layout::netCDF)
        {
            Layers one(mesh, dict);
            one.add(dict);
            components.append(one.finish());
            return;
        }
        components.append(new scalarField(mesh.nCells()));
        Geometry::New(mesh).domain().toCells(readNetCDF(mesh, dict, dict, nullptr).data(),
                                             components[0]);
    }
};

class LayersSource : public FieldSource
{
public:
    TypeName("layers");

    LayersSource(const fvMesh& mesh, const dictionary& dict)
    {
        checkKeywords(dict,
                      {"layers", "fillValue", "interpolation", "dimensions", "boundaryField"});
        Layers layers(mesh, dict);
        const auto add = [&](const dictionary& layer)
        {
            checkKeywords(layer, {"file", "variable", "select", "scale", "offset", "interpolation",
                                  "noData", "timeBounds"});
            layers.add(layer);
        };
        forEachDictionary(dict, "layers",
                          R"(( { file "global.nc"; variable z; } { file "harbour.asc"; } ))", add);
        components.append(layers.finish());
    }
};

defineTypeNameAndDebug(LayersSource, 0);
addToRunTimeSelectionTable(FieldSource, LayersSource, dictionary);
defineTypeNameAndDebug(FileSource, 0);
addToRunTimeSelectionTable(FieldSource, FileSource, dictionary);

} // namespace Foam::sphere
