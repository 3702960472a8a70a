// SPDX-License-Identifier: GPL-3.0-or-later
// Files of a case that are meant for another solver.
#pragma once

#include "Time.H"

namespace Foam::sphere
{

//- Refuse a case that lacks this solver's file in constant, and has another's
void requireProperties(const Time& runTime, const word& name);

//- Warn of files that a user may expect a solver to act on, but that ours do not read
void warnOfIgnoredFiles(const Time& runTime, bool readsOptions);

} // namespace Foam::sphere
