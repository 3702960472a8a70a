// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/rasters/opening.H"

#include "sphereFoam/input/TextFile.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/input/keywords.H"
#include "sphereFoam/rasters/units.H"

#include <iomanip>

namespace Foam::sphere
{

namespace
{

//- What a file says of its values that does not suit a field; empty if nothing
std::string disagreement(const Raster& variable, const word& field, dimensionSet dimensions)
{
    const bool height = verticalSense(field) == Vertical::height;
    const bool thickness = verticalSense(field) == Vertical::depth;
    if (dimensions.dimensionless() && (height || thickness)) dimensions.reset(dimLength);
    const std::string units = variable.attribute("units");
    const auto ours = unitsOf(dimensions);
    if (dimensions.dimensionless() || !ours) return "";

    const std::string positive = inLowerCase(variable.attribute("positive"));
    const bool depth =
        positive == "down"
        || (positive.empty()
            && variable.attribute("standard_name").find("depth") != std::string::npos);
    const bool upward = height || (dimensions == dimLength && !thickness && positive == "down");
    const bool flipped = upward ? depth : thickness && positive == "up";
    const auto zero = units.empty() ? 0.0 : convertUnits(0, units, *ours);
    const auto one = units.empty() ? 1.0 : convertUnits(1, units, *ours);
    const bool same = one && *zero == 0 && mag(*one - 1) < 1e-12;
    if (same && !flipped) return "";

    std::string fault =
        same ? "" : nm::text("is in \"", units, "\", but ", field, " is in ", *ours);
    if (flipped)
        fault += nm::text(same ? "" : "; and it ", "counts ", depth ? "down" : "up",
                          "ward, against ", field);
    const auto geopotential = convertUnits(1, units, "m2 s-2");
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

} // namespace

Vertical verticalSense(const word& field)
{
    if (field == "h0" || field == "hTotal") return Vertical::height;
    return field == "h" ? Vertical::depth : Vertical::neither;
}

std::shared_ptr<const Raster> openRaster(const Time& runTime, const dictionary& dict,
                                         const RasterUse& use)
{
    RasterRequest request = readRequest(runTime, dict, dict);
    request.linear = isLinear(dict, use);
    request.allowRecords = use.dated;
    auto raster = openRaster(dict, request);
    if (raster->source().curved && raster->source().bearing == Reader::Bearing::alongGrid
        && raster->attribute("isComponent") != "no")
        warn(dict, "The " + raster->description()
                       + " is a vector's component along its grid, and a field takes it as it is. "
                         "Only a wind's two components are turned to east and north.");
    if (dict.found("scale") || dict.found("offset")) return raster;

    const std::string heading = raster->attribute("heading");
    if (heading.rfind("depth", 0) == 0 && verticalSense(use.field) == Vertical::height)
        warn(dict, "The values of " + request.file + " are headed " + heading + ", but " + use.field
                       + " counts upward. To convert them, add: scale -1; To keep them as they "
                         "are, add: scale 1;");
    std::string fault;
    if (!failureOf([&] { fault = disagreement(*raster, use.field, use.dimensions); }).empty())
        fault = "is in \"" + raster->attribute("units")
                + "\", which cannot be checked without UDUNITS. To keep it as it is, add: scale 1;";
    if (!fault.empty()) warn(dict, "The " + raster->description() + ' ' + fault);
    return raster;
}

std::vector<nm::TiledValues> openRelief(const Time& runTime, const dictionary& relief)
{
    std::vector<nm::TiledValues> layers;
    const auto add = [&](const dictionary& dict)
    {
        const auto raster = openRaster(runTime, dict, {relief, "h0", dimLength, false});
        nm::TiledValues& values = layers.emplace_back(raster->tiles(0));
        values.read = [raster, read = std::move(values.read)](const nm::Tile& tile)
        { return read(tile); };
    };
    const bool layered = relief.found("layers");
    checkKeywords(relief, layered ? wordList{"layers", "fillValue", "interpolation"}
                                  : rasterKeywords({"fillValue"}));
    layered ? forEachLayer(relief, add) : add(relief);
    return layers;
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
