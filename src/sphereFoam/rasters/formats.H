// SPDX-License-Identifier: GPL-3.0-or-later
// Files that are of no format that is read, or cannot be opened now, and what to do about them.
#pragma once

#include <string>

namespace Foam::sphere
{

//- As one word of the shell
std::string shellWord(const std::string& text);

//- A command to suggest: `start`, then `rest` with the path for each FILE, and for each OUT a name
//  that no file has, whatever its ending
std::string commandFor(const std::string& start, const std::string& rest, const std::string& path);

//- "is a zip archive ...", with the command that converts it; empty if it is no format that we know
std::string otherFormat(const std::string& path);

//- Whether a program that is writing it holds its lock
bool lockedByAnother(const std::string& path);

} // namespace Foam::sphere
