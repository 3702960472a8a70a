// SPDX-License-Identifier: GPL-3.0-or-later
// Reading users' dictionaries, so that nothing in them is silently misread.
#pragma once

#include "numerics/core/Error.H"
#include "numerics/expressions/Expression.H"
#include "numerics/mesh/Vec3.H"

#include "sphereCompatibility.H"
#include "scalarList.H"
#include "vector.H"
#include "wordList.H"

#include <string_view>
#include <vector>

namespace Foam::sphere
{

namespace nm = sphereNumerics;

//- Stop all ranks, naming the dictionary's file and lines
[[noreturn]] void refuse(const dictionary& dict, const std::string& message);

[[noreturn]] void refuse(const std::string& message);

void warn(const dictionary& dict, const std::string& message);

void warn(const std::string& message);

//- For the end of a log, whose start has scrolled away
void repeatWarnings();

//- Run some work, and return the message with which it would have stopped the program; or nothing
std::string failureOf(const std::function<void()>& work);

//- Run some work, and refuse what the numerics refuse in the dictionary's name
template<class Work>
auto guarded(const dictionary& dict, const Work& work, const std::string& preamble = "")
{
    try
    {
        return work();
    }
    catch (const nm::Error& error)
    {
        refuse(dict, preamble + error.what());
    }
}

//- A file of the undecomposed case, such as "system/sphereMeshDict"
fileName caseFile(const Time& runTime, const fileName& file);

//- Accepts a byte-order mark; refuses UTF-16 and typographic signs by name
dictionary readDictionary(const fileName& path);

//- The same check for a file that OpenFOAM reads, where a byte-order mark is refused too
void checkStockFile(const fileName& path);

//- Such a file must also exist, and have a header
void requireHeader(const fileName& path);

//- For an optional file of the case that is missing: warn of any that may have been meant as it
void warnIfMisnamed(const Time& runTime, const fileName& file);

//- Any other keyword must be used as a macro. If not it is refused, except that at the top of a
//  file it draws a warning unless it looks like a misspelling.
void checkKeywords(const dictionary& dict, const wordList& known);

//- Whether an entry is there, and is more than a single value that the file uses as a macro
bool meant(const dictionary& dict, const word& key);

//- For a dictionary with other keywords than ours
void checkSpelling(const dictionary& dict, const wordList& ours,
                   const wordList& others = wordList());

//- The names that any file in a directory, or in one within it, uses as macros
wordList macrosUsedIn(const fileName& directory);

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

//- The same, or a list of them in brackets
std::vector<string> readTexts(const dictionary& dict, const word& key);

//- `allowed` is a set of variables, and `fields` are more. A macro's value goes in as if in brackets.
nm::Expression readExpression(const dictionary& dict, const word& key, unsigned allowed,
                              const wordList& fields = wordList());

//- A longitude and a latitude in degrees, as a point of the unit sphere
nm::Vec3 readPlace(const dictionary& dict, const word& key);

//- "Entry f1 "u^2/2"", for messages
std::string describeEntry(const dictionary& dict, const word& key);

std::string joined(const wordList& words);

//- The constructor that a dictionary's `type` selects from a run-time selection table
template<class Table>
auto selectType(const dictionary& dict, const Table& table)
{
    return table[readChoice(dict, "type", table.sortedToc())];
}

} // namespace Foam::sphere
