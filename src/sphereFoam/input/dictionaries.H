// SPDX-License-Identifier: GPL-3.0-or-later
// From a user's file to a dictionary, with the causes of what OpenFOAM cannot read.
#pragma once

#include "sphereFoam/messages/messages.H"

namespace Foam::sphere
{

//- A file of the undecomposed case, such as "system/sphereMeshDict"
fileName caseFile(const Time& runTime, const fileName& file);

//- Accepts a byte-order mark; refuses UTF-16 and typographic signs by name
dictionary readDictionary(const fileName& path);

//- Check a file that OpenFOAM reads itself, where a byte-order mark is refused too
void checkStockFile(const fileName& path);

//- A file that OpenFOAM reads itself must exist, and have a header
void requireHeader(const fileName& path);

//- For an optional file of the case that is missing: warn of any that may have been meant as it
void warnIfMisnamed(const Time& runTime, const fileName& file);

} // namespace Foam::sphere
