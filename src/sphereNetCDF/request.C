// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/request.H"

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
        if (!source->found("select")) continue;
        const dictionary& select = readSubDictionary(*source, "select");
        for (const word& name : select.toc())
            request.select[name] = readNumber(select, name, -1e100, 1e100);
    }
    return request;
}

} // namespace Foam::sphere
