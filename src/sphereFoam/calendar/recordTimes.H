// SPDX-License-Identifier: GPL-3.0-or-later
// What a run does with the times of a table's rows, or of a file's records.
#pragma once

#include "numerics/time/RecordTimes.H"
#include "sphereFoam/messages/messages.H"

namespace Foam::sphere
{

//- From the present time to that which the run is sure to reach
std::pair<scalar, scalar> spanOfRun(const Time& runTime);

//- From the entries outOfRange and period. The records keep their own choice if there is neither.
void readOutOfRange(const dictionary& dict, nm::RecordTimes& records);

} // namespace Foam::sphere
