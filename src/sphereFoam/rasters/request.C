// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/rasters/request.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereFoam/input/TextFile.H"
#include "sphereFoam/rasters/readers.H"

#include "OSspecific.H"

#include <glob.h>

#include <filesystem>
#include <regex>

namespace Foam::sphere
{

namespace
{

using Request = RasterRequest;

std::vector<std::string> matches(const std::filesystem::path& directory, const std::string& pattern)
{
    std::string literal;
    for (const char c : directory.string())
        literal += std::string(std::strchr("*?[\\", c) ? "\\" : "") + c;
    glob_t found{};
    glob((std::filesystem::path(literal) / pattern).c_str(), 0, nullptr, &found);
    std::vector<std::string> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
    globfree(&found);

    // Forecasts come with indices beside them, and GDAL leaves notes.
    const std::regex beside(R"(\.(idx|index|aux\.xml)$)");
    paths.erase(std::remove_if(paths.begin(), paths.end(),
                               [&](const std::string& path)
                               { return std::regex_search(path, beside); }),
                paths.end());
    return paths;
}

//- Empty only if wildcards match nothing
std::vector<std::string> findFiles(const Time& runTime, const std::string& given)
{
    const std::string plain = dataFile(runTime, given);
    std::error_code ignored;
    if (given.find_first_of("*?[") == std::string::npos || std::filesystem::exists(plain, ignored))
        return {plain};
    string pattern(given);
    if (pattern[0] == '<' || pattern[0] == '~') pattern.expand();
    const std::filesystem::path root(casePath(runTime).c_str());
    const std::vector<std::string> paths = matches(root, pattern);
    return paths.empty() ? matches(root / "constant", pattern) : paths;
}

//- OpenFOAM takes a name such as 10u for a number and a word
std::string readName(const dictionary& dict, const word& key)
{
    const entry& given = *findEntry(dict, key);
    if (!given.isStream() || given.stream().size() != 2 || !given.stream()[0].isLabel()
        || !given.stream()[1].isWord())
        return readText(dict, key);
    return std::to_string(given.stream()[0].labelToken()) + given.stream()[1].wordToken().c_str();
}

Request requestFor(const std::string& file, const dictionary& dict, const dictionary& shared)
{
    Request request;
    request.file = file;
    if (dict.found("variable")) request.variable = readName(dict, "variable");
    if (dict.found("noData")) request.noData = readNumber(dict, "noData", -1e100, 1e100);
    for (const dictionary* source : {&shared, &dict})
    {
        if (source->found("fillValue"))
            request.fillValue = readNumber(*source, "fillValue", -1e100, 1e100);
        if (source->found("scale")) request.scale = readNumber(*source, "scale", -1e100, 1e100);
        if (source->found("offset")) request.offset = readNumber(*source, "offset", -1e100, 1e100);
        if (source->found("timeBounds"))
            request.useTimeBounds = readChoice(*source, "timeBounds", {"use", "ignore"}) == "use";
        if (!source->found("select")) continue;
        const dictionary& select = readSubDictionary(*source, "select");
        for (const word& name : select.toc())
        {
            const entry& given = *findEntry(select, name);
            if (given.isStream() && given.stream().size() == 1 && !given.stream()[0].isNumber())
                request.selectWords[name] = readText(select, name);
            else
                request.select[name] = readNumber(select, name, -1e100, 1e100);
        }
    }
    return request;
}

} // namespace

Request readRequest(const Time& runTime, const dictionary& dict, const dictionary& shared)
{
    return requestFor(dataFile(runTime, readText(dict, "file")), dict, shared);
}

std::vector<Request> readRequests(const Time& runTime, const dictionary& dict,
                                  const dictionary& shared)
{
    std::vector<Request> requests;
    for (const string& given : readTexts(dict, "file"))
    {
        const std::vector<std::string> files = findFiles(runTime, given);
        if (files.empty())
        {
            refuse(dict, nm::text("Entry file: no file matches \"", given.c_str(), "\" in ",
                                  casePath(runTime).c_str(),
                                  " or its constant directory. Correct the pattern."));
        }
        for (const std::string& file : files)
            requests.push_back(requestFor(file, dict, shared));
    }
    return requests;
}

std::shared_ptr<const Raster> openRaster(const dictionary& dict, const RasterRequest& request)
{
    const nm::QuietFloatingPoint quiet;
    const MemoryUse use("to read " + request.file,
                        "Coarsen it, or store it as netCDF in small chunks");
    auto variable = std::make_shared<const Raster>(openReader(request), request);
    for (const std::string& note : variable->source().notes)
        Info << note.c_str() << nl;
    for (const std::string& doubt : variable->doubts())
        warn(dict, doubt);
    return variable;
}

std::optional<std::string> unitsOf(const dimensionSet& dimensions)
{
    constexpr std::array<const char*, 7> symbols{"kg", "m", "s", "K", "mol", "A", "cd"};
    std::string units;
    for (std::size_t i = 0; i < symbols.size(); ++i)
    {
        const scalar given = dimensions[static_cast<label>(i)];
        const scalar power = std::round(given);
        if (mag(given - power) > 1e-9 || mag(power) > 127) return std::nullopt;
        if (power == 0) continue;
        units += nm::text(units.empty() ? "" : " ", symbols[i], power == 1 ? "" : nm::text(power));
    }
    return units.empty() ? "1" : units;
}

} // namespace Foam::sphere
