// SPDX-License-Identifier: GPL-3.0-or-later
// From a file to a dictionary whose keywords have been checked.
#include "sphereFoam/input/reading.H"
#include "sphereFoam/input/syntax.H"

#include "OSspecific.H"
#include "Time.H"

#include <fstream>
#include <iterator>
#include <utility>

namespace Foam::sphere
{
namespace
{

const std::string byteOrderMark = "\xEF\xBB\xBF";

//- Under this keyword, readDictionary notes the names that a file uses as macros
const word macrosKey = "macrosInUse_";

std::string contents(const fileName& path)
{
    std::ifstream file(path, std::ios::binary);
    if (!file || !isFile(path, false))
        refuse("Cannot read " + path + ". Create it, or name the case with -case.");
    return {std::istreambuf_iterator<char>(file), {}};
}

void findMacros(const std::string& text, wordHashSet& names)
{
    for (std::size_t i = text.find('$'); i != std::string::npos; i = text.find('$', i + 1))
    {
        const std::size_t end = text.find_first_of(
            i + 1 < text.size() && text[i + 1] == '{' ? "}" : " \t\r\n;()*+^\"$", i + 1);
        std::string name;
        for (const char c : text.substr(i + 1, end - i - 1) + ' ')
        {
            const bool part = std::isalnum(c) || c == '_';
            if (part) name += c;
            if (!part && !name.empty()) names.insert(word(std::exchange(name, "")));
        }
    }
}

//- Edits needed, ignoring case, where swapping two neighbours counts as one
std::size_t distance(const std::string& a, const std::string& b)
{
    const auto same = [&](std::size_t i, std::size_t j)
    { return std::tolower(a[i - 1]) == std::tolower(b[j - 1]); };
    std::vector<std::vector<std::size_t>> d(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i)
    {
        for (std::size_t j = 0; j <= b.size(); ++j)
        {
            d[i][j] = i + j;
            if (i == 0 || j == 0) continue;
            d[i][j] = std::min(
                {d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + (same(i, j) ? 0 : 1)});
            if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j))
                d[i][j] = std::min(d[i][j], d[i - 2][j - 2] + 1);
        }
    }
    return d.back().back();
}

void refuseIfMisspelt(const dictionary& dict, const word& key, const wordList& known)
{
    for (const word& ours : known)
    {
        if (distance(key, ours) > std::min<std::size_t>(ours.size() / 4, 2)) continue;
        refuse(dict, nm::text("Unknown keyword '", key, "'. Did you mean '", ours,
                              "'? Valid keywords: ", joined(known)));
    }
}

} // namespace

fileName caseFile(const Time& runTime, const fileName& file)
{
    return casePath(runTime) / file;
}

void checkStockFile(const fileName& path)
{
    if (!isFile(path, false)) return;
    const std::string text = contents(path);
    if (text.rfind(byteOrderMark, 0) == 0)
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
    if (contents(path).find("FoamFile") == std::string::npos)
        refuse(path + " has no header. Start it with this line:\n" + header);
}

void warnIfMisnamed(const Time& runTime, const fileName& file)
{
    for (const fileName directory : {".", "system", "constant"})
    {
        for (const fileName& name : readDir(caseFile(runTime, directory)))
        {
            if (distance(name, file.name()) <= 3)
                warn(nm::text(directory / name, " is ignored. To use it, move it to ", file, '.'));
        }
    }
}

dictionary readDictionary(const fileName& path)
{
    std::string text = contents(path);
    if (text.rfind(byteOrderMark, 0) == 0) text.erase(0, byteOrderMark.size());
    if (text.find('\n') == std::string::npos) std::replace(text.begin(), text.end(), '\r', '\n');
    checkSyntax(path, text);

    IStringStream stream(text + '\n');
    stream.name() = path;
    stream.lineNumber() = 1;
    dictionary dict(stream);

    // What was included is seen only in the result; what was expanded, only in the text.
    wordHashSet macros;
    OStringStream result;
    result << dict;
    if (result.str().find(byteOrderMark) != std::string::npos)
        refuse("A file that " + path
               + " includes starts with a byte-order mark, which OpenFOAM cannot read. Save it as "
                 "UTF-8 without one.");
    findMacros(text + result.str(), macros);
    dict.set(macrosKey, macros.sortedToc());
    return dict;
}

void checkKeywords(const dictionary& dict, const wordList& known)
{
    const auto macros = entryOr(dict.topDict(), macrosKey, wordList());
    for (const word& key : dict.toc())
    {
        if (contains(known, key) || contains(macros, key) || key == macrosKey || key == "FoamFile")
            continue;
        refuseIfMisspelt(dict, key, known);
        const std::string message =
            nm::text("Unknown keyword '", key, "'. Valid keywords: ", joined(known));
        if (&dict != &dict.topDict()) refuse(dict, message);
        warn(dict, message + ". It is ignored.");
    }
}

bool meant(const dictionary& dict, const word& key)
{
    const entry* const found = findEntry(dict, key);
    return found
           && (found->isDict() || found->stream().size() != 1
               || !contains(entryOr(dict.topDict(), macrosKey, wordList()), key));
}

void checkSpelling(const dictionary& dict, const wordList& ours, const wordList& others)
{
    const auto macros = entryOr(dict.topDict(), macrosKey, wordList());
    for (const word& key : dict.toc())
    {
        if (!contains(ours, key) && !contains(others, key) && !contains(macros, key))
            refuseIfMisspelt(dict, key, ours);
    }
}

wordList macrosUsedIn(const fileName& directory)
{
    fileNameList directories{directory};
    for (const fileName& name : directoriesIn(directory))
        directories.append(directory / name);
    wordHashSet names;
    for (const fileName& within : directories)
    {
        for (const fileName& name : readDir(within))
        {
            std::ifstream file(within / name, std::ios::binary);
            if (fileSize(within / name) < 1000000)
                findMacros({std::istreambuf_iterator<char>(file), {}}, names);
        }
    }
    return names.sortedToc();
}

std::string joined(const wordList& words)
{
    std::string result;
    for (const word& w : words)
        result += (result.empty() ? "" : " ") + static_cast<const std::string&>(w);
    return result;
}

} // namespace Foam::sphere
