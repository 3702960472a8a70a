// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/input/syntax.H"
#include "sphereFoam/messages/messages.H"

#include <algorithm>
#include <set>
#include <utility>

namespace Foam::sphere
{
namespace
{

//- Quoted text, a bracket, a semicolon, or what lies between those and spaces
struct Piece
{
    std::string text;
    long line;

    bool startsWith(const std::string& any) const { return any.find(text[0]) != any.npos; }
    bool isWord() const { return std::isalpha(text[0]) != 0; }
};

[[noreturn]] void refuseAt(const std::string& path, long line, const std::string& message)
{
    refuse(nm::text(path, ", line ", line, ": ", message));
}

std::vector<Piece> split(const std::string& path, const std::string& text)
{
    constexpr std::size_t longestString = 1023;
    const std::string signs = ";{}()";
    const auto at = [&](std::size_t i, const char* start)
    { return text.compare(i, 2, start) == 0; };
    const auto after = [&](const std::string& end, std::size_t from)
    { return std::min(text.find(end, from), text.size()) + end.size(); };

    std::vector<Piece> pieces;
    long line = 1;
    for (std::size_t i = 0, end = 1; i < text.size(); i = end++)
    {
        const auto keep = [&] { pieces.push_back({text.substr(i, end - i), line}); };
        if (at(i, "//"))
            end = after("\n", i);
        else if (at(i, "/*"))
            end = after("*/", i + 2);
        else if (text[i] == '"')
        {
            end = after("\"", i + 1);
            if (end - i > longestString + 2 && end <= text.size())
                refuseAt(path, line,
                         nm::text("a quote is not closed, or the text in it is longer than "
                                  "OpenFOAM's limit of ",
                                  longestString,
                                  " characters. Split a long expression into macros."));
            keep();
        }
        else if (at(i, "${"))
        {
            end = after("}", i);
            keep();
        }
        else if (signs.find(text[i]) != signs.npos)
            keep();
        else if (std::isspace(static_cast<unsigned char>(text[i])) == 0)
        {
            end = std::min(text.find_first_of(signs + "\" \t\r\n", end), text.size());
            for (std::size_t k = i; k < end; ++k)
            {
                if (at(k, "//") || at(k, "/*") || at(k, "${"))
                    end = k;
                else if (static_cast<unsigned char>(text[k]) > 127)
                    refuseAt(path, line,
                             "a character that is not ASCII, such as a curly quote or a no-break "
                             "space. Retype it; quotes are plain \".");
            }
            keep();
        }
        line += std::count(text.data() + i, text.data() + std::min(end, text.size()), '\n');
    }
    return pieces;
}

//- An entry that has not ended yet
struct Entry
{
    std::vector<const Piece*> pieces;
    int openBrackets = 0;

    //- Directives and macros have rules of their own
    bool plain() const { return !pieces.empty() && !pieces[0]->startsWith("#$"); }
};

void checkStart(const std::string& path, const Piece& key, const Piece& value)
{
    if (key.startsWith("\"") && key.text.find_first_of(" '") != key.text.npos
        && fileName::debug > 1)
        refuseAt(path, key.line,
                 "the name " + key.text + " has a space, or an apostrophe. Write it as one word.");
    if (key.text.find_first_not_of("0123456789") == key.text.npos && value.startsWith("("))
        refuseAt(path, key.line, "the name " + key.text + " is a number. Start it with a letter.");

    const bool isTime = contains(wordList{"startTime", "endTime", "deltaT", "writeInterval"},
                                 word(key.text, false));
    const bool isSum =
        std::isdigit(value.text[0]) && value.text.find_first_of("*/") != value.text.npos;
    if (isTime && (isSum || value.startsWith("\"")) && fileName(path).name() == "controlDict")
        refuseAt(path, key.line,
                 nm::text("entry ", key.text, " is ", value.text,
                          ". Give a plain number of seconds, such as 86400."));
}

} // namespace

void checkSyntax(const std::string& path, const std::string& text)
{
    const std::vector<Piece> pieces = split(path, text);
    if (text.find("#{") != std::string::npos) return; // C++ has another syntax.
    std::vector<Entry> nested(1);

    // At the top of a file, a later entry is the usual way to override an earlier one.
    std::vector<std::set<std::string>> keys(1);
    const auto noteKey = [&](const Piece& key)
    {
        // A keyword such as div(F,u) goes on in brackets.
        const bool whole = key.isWord() && text.find(key.text + '(') == std::string::npos;
        if (keys.size() > 1 && whole && !keys.back().insert(key.text).second)
            warn(nm::text(path, ", line ", key.line, ": the name ", key.text,
                          " is given twice, so the first is lost. Rename or remove one."));
    };
    const auto cutShort = [&]
    {
        const Entry entry = std::exchange(nested.back(), {});
        if (!entry.plain() || entry.pieces.size() < 2 || entry.openBrackets != 0) return;
        warn(nm::text(path, ", line ", entry.pieces.back()->line,
                      ": is a semicolon missing after entry ", entry.pieces[0]->text,
                      "? If so, add it."));
    };
    for (const Piece& piece : pieces)
    {
        Entry& entry = nested.back();
        const bool newLine = !entry.pieces.empty() && piece.line > entry.pieces.back()->line;
        if (newLine && entry.openBrackets == 0
            && (!entry.plain() || (piece.isWord() && entry.pieces.size() > 1)))
            cutShort();

        if (entry.pieces.empty()) noteKey(piece);
        if (piece.text == "{")
            nested.emplace_back();
        else if (piece.text == "}")
        {
            cutShort();
            if (nested.size() > 1) nested.pop_back();
            if (nested.back().openBrackets == 0) nested.back() = {};
        }
        else if (piece.text == ";" && entry.openBrackets == 0)
            entry = {};
        else
        {
            if (entry.pieces.size() == 1) checkStart(path, *entry.pieces[0], piece);
            entry.pieces.push_back(&piece);
            entry.openBrackets += int(piece.text == "(") - int(piece.text == ")");
        }
        keys.resize(nested.size());
    }
    cutShort();
}

} // namespace Foam::sphere
