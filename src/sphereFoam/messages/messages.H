// SPDX-License-Identifier: GPL-3.0-or-later
// Errors and warnings.
#pragma once

#include "numerics/core/Error.H"
#include "sphereCompatibility.H"

#include "wordList.H"

#include <functional>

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

//- Run some work, and refuse what the numerics refuse in their own words
template<class Work>
auto guarded(const Work& work, const std::string& preamble = "")
{
    try
    {
        return work();
    }
    catch (const nm::Error& error)
    {
        refuse(preamble + error.what());
    }
}

//- With a space between each two
std::string joined(const wordList& words);

} // namespace Foam::sphere
