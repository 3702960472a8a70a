// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/input/dictionaries.H"
#include "sphereFoam/input/syntax.H"
#include "sphereFoam/input/TextFile.H"
#include "sphereFoam/input/keywords.H"

#include "OSspecific.H"
#include "Time.H"

namespace Foam::sphere
{
namespace
{

PlainText contents(const fileName& path)
{
    if (!isFile(path, false))
        refuse("Cannot read " + path + ". Create it, or name the case with -case.");
    return guarded([&] { return PlainText(path); });
}

} // namespace

fileName caseFile(const Time& runTime, const fileName& file)
{
    return casePath(runTime) / file;
}

void checkStockFile(const fileName& path)
{
    if (!isFile(path, false)) return;
    const auto [text, marked] = contents(path);
    if (marked)
    {
        refuse(path
               + " starts with a byte-order mark, which OpenFOAM cannot read. Save it as"
                 " UTF-8 without one.");
    }
    if (text.find("#{") == std::string::npos) checkSyntax(path, text);
}

void requireHeader(const fileName& path)
{
    if (isFile(path + ".gz", false) || isFile(path + ".orig")) return;
    const std::string header =
        nm::text("FoamFile { version 2.0; format ascii; class dictionary; object ",
                 path.name().c_str(), "; }");
    if (!isFile(path))
        refuse("There is no " + path
               + ". Name the case with -case, or create that file with the header\n" + header);
    if (contents(path).text.find("FoamFile") == std::string::npos)
        refuse(path + " has no header. Start it with this line:\n" + header);
}

void warnIfMisnamed(const Time& runTime, const fileName& file)
{
    for (const fileName directory : {".", "system", "constant"})
    {
        for (const fileName& name : readDir(caseFile(runTime, directory)))
        {
            if (editDistance(name, file.name()) <= 3)
                warn(nm::text(directory / name, " is ignored. To use it, move it to ", file, '.'));
        }
    }
}

dictionary readDictionary(const fileName& path)
{
    std::string text = contents(path).text;
    if (text.find('\n') == std::string::npos) std::replace(text.begin(), text.end(), '\r', '\n');
    checkSyntax(path, text);

    IStringStream stream(text + '\n');
    stream.name() = path;
    stream.lineNumber() = 1;
    dictionary dict(stream);

    // What was included is seen only in the result; what was expanded, only in the text.
    OStringStream result;
    result << dict;
    if (result.str().find(byteOrderMark) != std::string::npos)
        refuse("A file that " + path
               + " includes starts with a byte-order mark, which OpenFOAM cannot read. Save it as "
                 "UTF-8 without one.");
    noteMacros(text + result.str(), dict);
    return dict;
}

} // namespace Foam::sphere
