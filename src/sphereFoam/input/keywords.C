// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/input/keywords.H"

#include "OSspecific.H"

#include <fstream>
#include <iterator>

namespace Foam::sphere
{
namespace
{

//- Under this keyword, noteMacros keeps the names that a file uses as macros
const word macrosKey = "macrosInUse_";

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
            if (part) continue;

            // What follows a slash may be a number, as in $a/2.
            if (!name.empty() && !std::isdigit(name[0])) names.insert(word(name));
            name.clear();
        }
    }
}

void refuseIfMisspelt(const dictionary& dict, const word& key, const wordList& known)
{
    for (const word& ours : known)
    {
        if (editDistance(key, ours) > std::min<std::size_t>(ours.size() / 4, 2)) continue;
        refuse(dict, nm::text("Unknown keyword '", key, "'. Did you mean '", ours,
                              "'? Valid keywords: ", joined(known)));
    }
}

} // namespace

std::size_t editDistance(const std::string& a, const std::string& b)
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

void noteMacros(const std::string& text, dictionary& dict)
{
    wordHashSet macros;
    findMacros(text, macros);
    dict.set(macrosKey, macros.sortedToc());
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

bool hasEntry(const dictionary& dict, const word& key)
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

} // namespace Foam::sphere
