// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <sstream>
#include <stdexcept>
#include <string>

namespace sphereNumerics
{

//- Bad input, in words meant for the user. The caller adds the file's name.
struct Error : std::runtime_error
{
    using std::runtime_error::runtime_error;
};

template<class... Parts>
std::string text(const Parts&... parts)
{
    std::ostringstream stream;
    (stream << ... << parts);
    return stream.str();
}

} // namespace sphereNumerics
