// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/request.H"
#include "numerics/core/FloatingPoint.H"

#include "OSspecific.H"

#include <filesystem>

namespace Foam::sphere
{

sphereNetCDF::GriddedVariable::Request readRequest(const Time& runTime, const dictionary& dict,
                                                   const dictionary& shared)
{
    sphereNetCDF::GriddedVariable::Request request;
    request.variable = readText(dict, "variable");

    // Not a fileName, which would drop the spaces of a path.
    string given = readText(dict, "file");
    if (!given.empty() && (given[0] == '<' || given[0] == '~')) given.expand();
    const std::filesystem::path file(given.c_str());
    const std::filesystem::path root(runTime.globalPath().c_str());
    std::error_code ignored;
    const bool inConstant =
        !exists(root / file, ignored) && exists(root / "constant" / file, ignored);
    request.file = (inConstant ? root / "constant" / file : root / file).string();

    for (const dictionary* source : {&shared, &dict})
    {
        if (source->found("fillValue"))
            request.fillValue = readNumber(*source, "fillValue", -1e100, 1e100);
        if (source->found("scale")) request.scale = readNumber(*source, "scale", -1e100, 1e100);
        if (source->found("offset")) request.offset = readNumber(*source, "offset", -1e100, 1e100);
        if (!source->found("select")) continue;
        const dictionary& select = readSubDictionary(*source, "select");
        for (const word& name : select.toc())
            request.select[name] = readNumber(select, name, -1e100, 1e100);
    }
    return request;
}

std::shared_ptr<const sphereNetCDF::GriddedVariable>
openVariable(const dictionary& dict, const sphereNetCDF::GriddedVariable::Request& request)
{
    const nm::QuietFloatingPoint quiet;
    const MemoryUse use("to open " + request.file, "Coarsen it");
    auto variable = std::make_shared<const sphereNetCDF::GriddedVariable>(request);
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
