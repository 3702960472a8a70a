// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/messages/messages.H"

#include <algorithm>

namespace Foam::sphere
{
namespace
{

std::vector<std::string> warnings;

void remember(const std::string& message)
{
    if (std::count(warnings.begin(), warnings.end(), message) == 0) warnings.push_back(message);
}

} // namespace

void refuse(const dictionary& dict, const std::string& message)
{
    FatalIOErrorIn("sphereFoam", dict) << message.c_str() << exit(FatalIOError);
    std::abort();
}

void refuse(const std::string& message)
{
    FatalErrorIn("sphereFoam") << message.c_str() << exit(FatalError);
    std::abort();
}

void warn(const dictionary& dict, const std::string& message)
{
    remember(dict.topDict().name().name() + ": " + message);
    IOWarningIn("sphereFoam", dict) << message.c_str() << nl << endl;
}

void warn(const std::string& message)
{
    remember(message);
    WarningIn("sphereFoam") << message.c_str() << nl << endl;
}

void repeatWarnings()
{
    constexpr std::size_t most = 10;
    if (warnings.empty()) return;
    Info << nl << "This run gave warnings:" << nl;
    for (std::size_t i = 0; i < std::min(most, warnings.size()); ++i)
        Info << "  - " << warnings[i].c_str() << nl;
    if (warnings.size() > most) Info << "  and more, above" << nl;
}

std::string failureOf(const std::function<void()>& work)
{
    struct Throwing
    {
        bool before = throwErrors(true);
        ~Throwing() { throwErrors(before); }
    } const throwing;
    try
    {
        work();
        return "";
    }
    catch (const IOerror& error)
    {
        return nm::text(error.message().c_str(), "\n\nfile: ", error.ioFileName().c_str(),
                        " at line ", error.ioStartLineNumber(), '.');
    }
    catch (const error& error)
    {
        return error.message();
    }
    catch (const nm::Error& error)
    {
        return error.what();
    }
}

std::string joined(const wordList& words)
{
    std::string result;
    for (const word& w : words)
        result += (result.empty() ? "" : " ") + static_cast<const std::string&>(w);
    return result;
}

} // namespace Foam::sphere
