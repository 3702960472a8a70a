// SPDX-License-Identifier: GPL-3.0-or-later
// From a dictionary's entry to a checked value, so that nothing is silently misread.
#pragma once

#include "numerics/expressions/parse.H"
#include "numerics/mesh/Vec3.H"
#include "sphereFoam/input/keywords.H"

#include "scalarList.H"
#include "vector.H"

#include <string_view>
#include <vector>

namespace Foam::sphere
{

//- The key goes by value, since GCC 13 and later warn that the result may refer to a temporary one.
const dictionary& readSubDictionary(const dictionary& dict, std::string_view key);

//- An entry that is a list of dictionaries, such as `example`
void forEachDictionary(const dictionary& dict, const word& key, const std::string& example,
                       const std::function<void(const dictionary&)>& visit);

scalar readNumber(const dictionary& dict, const word& key, scalar least, scalar greatest);

label readCount(const dictionary& dict, const word& key, label least, label greatest);

//- A list of so many numbers; `expected` describes it to the user
scalarList readNumbers(const dictionary& dict, const word& key, label count,
                       const std::string& expected);

vector readVector(const dictionary& dict, const word& key);

//- One of the given words
word readChoice(const dictionary& dict, const word& key, const wordList& choices);

//- Quoted text or a word, with macros and environment variables expanded
string readText(const dictionary& dict, const word& key);

//- One text, or a list of them in brackets
std::vector<string> readTexts(const dictionary& dict, const word& key);

//- A macro goes in as if in brackets
nm::Expression readExpression(const dictionary& dict, const word& key, const nm::Vocabulary& names);

//- A longitude and a latitude in degrees, as a point of the unit sphere
nm::Vec3 readPlace(const dictionary& dict, const word& key);

//- "Entry f1 "u^2/2"", for messages
std::string describeEntry(const dictionary& dict, const word& key);

//- For an entry that describes a real planet: warn of a radius that is 1, or may be in kilometres
void warnIfNoPlanet(const dictionary& dict, scalar radius);

//- The constructor that a dictionary's `type` selects from a run-time selection table
template<class Table>
auto selectType(const dictionary& dict, const Table& table)
{
    return table[readChoice(dict, "type", table.sortedToc())];
}

} // namespace Foam::sphere
