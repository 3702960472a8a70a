// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>

namespace Foam::sphere
{

//- Look over a dictionary's text for the slips that OpenFOAM would report without their cause.
//  A semicolon that seems to be missing is only warned of, since an entry may take several lines.
void checkSyntax(const std::string& path, const std::string& text);

} // namespace Foam::sphere
