// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/Raster.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/input/TextFile.H"
#include "sphereFoam/meshGenerators/selecting.H"
#include "sphereNetCDF/cf/formats.H"
#include "sphereNetCDF/cf/units.H"
#include "sphereNetCDF/esriAscii.H"
#include "sphereNetCDF/xyzRows.H"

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

bool isLinear(const dictionary& dict, const RasterUse& use)
{
    bool linear = use.field == "h0";
    for (const dictionary* source : {&use.entry, &dict})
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

nm::TiledValues readTextGrid(const dictionary& dict, const RasterUse& use, const std::string& path,
                             Layout layout)
{
    const auto number = [&](const word& key, scalar otherwise)
    { return dict.found(key) ? readNumber(dict, key, -1e100, 1e100) : otherwise; };
    const scalar scale = number("scale", 1);
    const scalar offset = number("offset", 0);
    const bool linear = isLinear(dict, use);
    const MemoryUse memory("to read " + path, "Coarsen it, or convert it to netCDF");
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
        && verticalSense(use.field) == Vertical::height)
    {
        warn(dict, "The values of " + path + " are headed " + grid.heading + ", but " + use.field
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
    for (double& value : grid.values)
        value = scale * value + offset;
    return std::move(grid).tiles(linear);
}

std::shared_ptr<const GriddedVariable> openNetCDF(const Time& runTime, const dictionary& dict,
                                                  const RasterUse& use)
{
    if (!dict.found("variable"))
    {
        const sphereNetCDF::InputFile file(dataFile(runTime, readText(dict, "file")));
        std::string names;
        for (int variable = 0; variable < file.nVariables(); ++variable)
            names += ' ' + file.name(variable);
        refuse(dict, "Entry variable is missing. Valid choices in " + file.path() + ':' + names);
    }
    auto request = readRequest(runTime, dict, dict);
    if (dict.found("noData"))
        refuse(dict, describeEntry(dict, "noData") + " is for text grids, but " + request.file
                         + " is netCDF. Remove it, and give the variable a missing_value.");
    request.linear = isLinear(dict, use);
    request.allowRecords = use.dated;
    const MemoryUse memory("to read " + request.file, "Coarsen it, or store it in smaller chunks");
    auto variable = openVariable(dict, request);
    const std::string fault = disagreement(*variable, use.field, use.dimensions);
    if (!fault.empty() && !dict.found("scale") && !dict.found("offset"))
        warn(dict, "The " + variable->description() + ' ' + fault);
    return variable;
}

std::vector<nm::TiledValues> openReliefFiles(const Time& runTime, const dictionary& relief)
{
    std::vector<nm::TiledValues> layers;
    const auto add = [&](const dictionary& dict) {
        layers.push_back(Raster::open(runTime, dict, {relief, "h0", dimLength, false}).tiles());
    };
    const bool layered = relief.found("layers");
    checkKeywords(relief, layered ? wordList{"layers", "fillValue", "interpolation"}
                                  : rasterKeywords({"fillValue"}));
    layered ? forEachLayer(relief, add) : add(relief);
    return layers;
}

[[maybe_unused]] const bool reliefOffered = (openRelief = openReliefFiles) != nullptr;

} // namespace

Raster Raster::open(const Time& runTime, const dictionary& dict, const RasterUse& use)
{
    const nm::QuietFloatingPoint quiet;
    const std::string path = dataFile(runTime, readText(dict, "file"));
    const Layout layout = layoutOf(path, dict);
    if (layout != Layout::netCDF)
        return {path, nullptr, readTextGrid(dict, use, path, layout),
                layout == Layout::xyzRows
                    ? " If its rows give the latitude first, add a first line: lat lon z"
                    : ""};
    return {path, openNetCDF(runTime, dict, use), std::nullopt, ""};
}

nm::TiledValues Raster::tiles() const
{
    if (textGrid) return *textGrid;
    nm::TiledValues values = variable->tiles(0);
    values.read = [kept = variable, read = std::move(values.read)](const nm::Tile& tile)
    { return read(tile); };
    return values;
}

wordList rasterKeywords(const wordList& more)
{
    wordList keywords{"file",   "variable",      "select", "scale",
                      "offset", "interpolation", "noData", "timeBounds"};
    keywords.append(more);
    return keywords;
}

void forEachLayer(const dictionary& dict, const std::function<void(const dictionary&)>& visit)
{
    const auto check = [&](const dictionary& layer)
    {
        checkKeywords(layer, rasterKeywords());
        visit(layer);
    };
    forEachDictionary(dict, "layers",
                      R"(( { file "global.nc"; variable z; } { file "harbour.asc"; } ))", check);
}

} // namespace Foam::sphere
