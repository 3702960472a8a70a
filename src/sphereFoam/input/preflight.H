// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "argList.H"
#include "dictionary.H"

namespace Foam::sphere
{

//- Check the encoding of the files that OpenFOAM is about to read, whose faults it would report
//  without their cause. Returns its argument.
const argList& checkedCase(const argList& args);

//- A dictionary of the case, or the one that the option -dict names
dictionary readCaseDictionary(const argList& args, const fileName& file);

//- Warn of files that a user may expect a solver to act on, but that ours do not read
void warnOfIgnoredFiles(const argList& args);

} // namespace Foam::sphere
