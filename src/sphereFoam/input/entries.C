// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/input/entries.H"

#include "ITstream.H"
#include "OSspecific.H"

#include <iomanip>

namespace Foam::sphere
{
namespace
{

std::string shortened(const std::string& text)
{
    constexpr std::size_t longest = 200;
    return text.size() > longest ? text.substr(0, longest) + "..." : text;
}

const token& onlyToken(const dictionary& dict, const word& key, const std::string& expected)
{
    const entry* const found = findEntry(dict, key);
    if (!found) refuse(dict, nm::text("Entry ", key, " is missing. Give ", expected, '.'));
    if (!found->isStream() || found->stream().size() != 1)
    {
        refuse(dict,
               nm::text(describeEntry(dict, key), ": give ", expected, ", followed by a semicolon.",
                        " Decimals have a point, not a comma."));
    }
    return found->stream()[0];
}

//- The text of a token that may stand in an expression
std::string spelling(const token& t)
{
    if (t.isNumber()) return nm::text(std::setprecision(17), t.number());
    if (t.isWord()) return t.wordToken();
    return t.isString() ? t.stringToken() : string();
}

//- OpenFOAM's own expansion would round numbers to writePrecision, and would make "${a}^2"
//  negative for a negative a.
std::string expanded(const dictionary& dict, const std::string& source, bool bracket, int depth = 0)
{
    std::string result;
    for (std::size_t i = 0; i < source.size(); ++i)
    {
        if (source[i] != '$')
        {
            result += source[i];
            continue;
        }
        const bool braces = i + 1 < source.size() && source[i + 1] == '{';
        const std::size_t first = i + (braces ? 2 : 1);
        std::size_t end = first;
        while (end < source.size()
               && (braces ? source[end] != '}' : std::isalnum(source[end]) || source[end] == '_'))
            ++end;
        const std::string name = source.substr(first, end - first);
        i = braces ? end : end - 1;

        const entry* const macro = name.empty() ? nullptr : findMacro(dict, word(name, false));
        const bool single = macro && macro->isStream() && macro->stream().size() == 1;
        const std::string value = single ? spelling(macro->stream()[0]) : macro ? "" : getEnv(name);
        if (value.empty())
        {
            throw nm::Error("Macro ${" + name
                            + "} is not defined as one number, word or quoted text. Define it.");
        }
        if (depth > nm::maxExpressionNesting)
            throw nm::Error("Macro ${" + name + "} refers to itself.");
        const bool wrap = bracket && !(single && macro->stream()[0].isWord());
        result += (wrap ? "(" : "") + expanded(dict, value, bracket, depth + 1) + (wrap ? ")" : "");
        if (result.size() > nm::maxExpressionLength)
        {
            throw nm::Error(nm::text("Its macros expand beyond the limit of ",
                                     nm::maxExpressionLength, " characters. Shorten it."));
        }
    }
    return result;
}

} // namespace

std::string describeEntry(const dictionary& dict, const word& key)
{
    OStringStream value;
    const entry* const found = findEntry(dict, key);
    if (found && found->isStream())
    {
        for (const token& t : found->stream())
            value << ' ' << t;
    }
    return nm::text("Entry ", key, shortened(value.str()));
}

const dictionary& readSubDictionary(const dictionary& dict, std::string_view key)
{
    const dictionary* const found = findDict(dict, word(std::string(key), false));
    if (!found)
        refuse(dict, nm::text("Entry ", key,
                              dict.found(word(std::string(key), false)) ? " is no dictionary"
                                                                        : " is missing",
                              ". Give it as ", key, " { ... }"));
    return *found;
}

void forEachDictionary(const dictionary& dict, const word& key, const std::string& example,
                       const std::function<void(const dictionary&)>& visit)
{
    const std::string form = nm::text("Entry ", key, " must be a list such as ", example, '.');
    if (!dict.found(key) || dict.isDict(key)) refuse(dict, form);

    ITstream& list = dict.lookup(key);
    const auto nextIs = [&](char sign)
    {
        return list.tokenIndex() < list.size()
               && list[list.tokenIndex()] == token::punctuationToken(sign);
    };
    if (!list.empty() && list[0].isLabel()) ++list.tokenIndex();
    if (!nextIs('(')) refuse(dict, form);
    ++list.tokenIndex();
    while (nextIs('{'))
        visit(dictionary(fileName(key), dict, list));
    if (!nextIs(')') || list.tokenIndex() + 1 != list.size()) refuse(dict, form);
}

scalar readNumber(const dictionary& dict, const word& key, scalar least, scalar greatest)
{
    const std::string expected = nm::text("a number from ", least, " to ", greatest);
    const token& value = onlyToken(dict, key, expected);
    if (value.isNumber() && value.number() >= least && value.number() <= greatest)
        return value.number();
    refuse(dict, describeEntry(dict, key) + ": give " + expected + '.');
}

label readCount(const dictionary& dict, const word& key, label least, label greatest)
{
    const std::string expected = nm::text("a whole number from ", least, " to ", greatest);
    const token& value = onlyToken(dict, key, expected);
    const scalar number = value.isNumber() ? value.number() : 0.5;
    if (number >= least && number <= greatest && number == std::floor(number))
        return static_cast<label>(number);
    refuse(dict, describeEntry(dict, key) + ": give " + expected + '.');
}

scalarList readNumbers(const dictionary& dict, const word& key, label count,
                       const std::string& expected)
{
    const entry* const found = findEntry(dict, key);
    scalarList numbers;
    if (found && found->isStream() && found->stream().size() == count + 2
        && found->stream()[0] == token::BEGIN_LIST)
    {
        for (const token& t : found->stream())
        {
            if (t.isNumber() && mag(t.number()) < 1e100) numbers.append(t.number());
        }
    }
    if (numbers.size() == count) return numbers;
    refuse(dict,
           describeEntry(dict, key) + (found ? ": give " : " is missing. Give ") + expected + '.');
}

vector readVector(const dictionary& dict, const word& key)
{
    const scalarList numbers =
        readNumbers(dict, key, 3, "three numbers in brackets, as in (0 0 0.5)");
    return {numbers[0], numbers[1], numbers[2]};
}

word readChoice(const dictionary& dict, const word& key, const wordList& choices)
{
    const std::string expected = "one of: " + joined(choices);
    word value(spelling(onlyToken(dict, key, expected)), false);
    if (contains(choices, value)) return value;
    refuse(dict,
           describeEntry(dict, key) + " is unknown. Valid choices: " + joined(choices)
               + (key == "type" ? "\nA type of your own needs its library in libs of controlDict."
                                : ""));
}

string readText(const dictionary& dict, const word& key)
{
    const std::string source = spelling(onlyToken(dict, key, "text in double quotes"));
    return guarded(
        dict, [&] { return expanded(dict, source, false); }, describeEntry(dict, key) + ": ");
}

std::vector<string> readTexts(const dictionary& dict, const word& key)
{
    const entry* const found = findEntry(dict, key);
    if (!found || !found->isStream() || found->stream().size() < 2) return {readText(dict, key)};

    const ITstream& list = found->stream();
    const label first = list[0].isLabel() ? 1 : 0;
    bool sound = list[first] == token::BEGIN_LIST && list.last() == token::END_LIST;
    std::vector<string> texts;
    for (label i = first + 1; sound && i + 1 < list.size(); ++i)
    {
        sound = list[i].isString() || list[i].isWord();
        texts.emplace_back(guarded(
            dict, [&] { return expanded(dict, spelling(list[i]), false); },
            describeEntry(dict, key) + ": "));
    }
    if (sound && !texts.empty()) return texts;
    refuse(dict,
           describeEntry(dict, key)
               + R"(: give text in double quotes, or a list such as ("a" "b"), without commas.)");
}

nm::Vec3 readPlace(const dictionary& dict, const word& key)
{
    const scalarList at =
        readNumbers(dict, key, 2, "a longitude and a latitude in degrees, as in (205 19.7)");
    if (mag(at[1]) > 90)
        refuse(dict, describeEntry(dict, key) + ": the latitude, from -90 to 90, comes second.");
    return nm::fromAngles(at[0] * nm::pi / 180, at[1] * nm::pi / 180);
}

nm::Expression readExpression(const dictionary& dict, const word& key, const nm::Vocabulary& names)
{
    const std::string source = spelling(onlyToken(dict, key, "an expression in double quotes"));
    return guarded(
        dict, [&] { return nm::parse(expanded(dict, source, true), names); },
        describeEntry(dict, key) + " is not a valid expression.\n");
}

void warnIfNoPlanet(const dictionary& dict, scalar radius)
{
    if (radius >= 1e5) return;
    warn(dict, nm::text("Entry ", dict.dictName().c_str(),
                        " is in metres, and the mesh's radius is only ", radius,
                        " m. For the Earth, put radius 6371220; in system/sphereMeshDict."));
}

} // namespace Foam::sphere
