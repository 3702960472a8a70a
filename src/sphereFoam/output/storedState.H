// SPDX-License-Identifier: GPL-3.0-or-later
// What a solver stores with a time besides its fields, in <time>/uniform/sphereFoam.
//
// A run that starts before an earlier run's times does not overwrite them all. Those that it leaves
// are marked in their stored state, so that nobody takes them for its own.
#pragma once

#include "Time.H"

namespace Foam::sphere
{

IOobject storedState(const Time& runTime, const word& time,
                     IOobject::readOption read = IOobject::READ_IF_PRESENT);

//- Whether a state was stored for the present time. A directory that was copied or renamed has
//  another's, and starts afresh.
bool isStateOf(const dictionary& state, const Time& runTime);

//- Mark the times after the start time, decomposed or not. Only the master rank does anything.
void markLaterTimesSuperseded(const Time& runTime);

bool isSuperseded(const fileName& timePath);

//- The names of the times after the start time that are still superseded
wordList supersededTimes(const Time& runTime);

//- The processor directories that speak for a decomposed case
fileNameList decomposedRoots(const Time& runTime);

//- The time directories in a case, or in a processor directory
instantList timesIn(const fileName& root);

} // namespace Foam::sphere
