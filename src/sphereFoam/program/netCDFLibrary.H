// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "dictionary.H"

namespace Foam::sphere
{

//- Load the library that reads data files, which a dictionary is about to need
void loadNetCDFLibrary(const dictionary& dict);

} // namespace Foam::sphere
