// SPDX-License-Identifier: GPL-3.0-or-later
// Keywords that are unknown or misspelt, as told from those that serve as macros.
#pragma once

#include "sphereFoam/messages/messages.H"

namespace Foam::sphere
{

//- Any other keyword must be used as a macro. If not it is refused, except that at the top of a
//  file it draws a warning unless it looks like a misspelling.
void checkKeywords(const dictionary& dict, const wordList& known);

//- Whether an entry is there, and is more than a single value that the file uses as a macro
bool hasEntry(const dictionary& dict, const word& key);

//- For a dictionary with other keywords than ours
void checkSpelling(const dictionary& dict, const wordList& ours,
                   const wordList& others = wordList());

//- The names that any file in a directory, or in one within it, uses as macros
wordList macrosUsedIn(const fileName& directory);

//- Note in a dictionary, for the checks above, the names that its text uses as macros
void noteMacros(const std::string& text, dictionary& dict);

//- The edits that turn one word into another, ignoring case; swapping two neighbours counts as one
std::size_t editDistance(const std::string& a, const std::string& b);

} // namespace Foam::sphere
