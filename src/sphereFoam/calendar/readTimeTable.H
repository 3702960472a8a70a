// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/time/TimeTable.H"
#include "sphereFoam/messages/messages.H"

namespace Foam::sphere
{

//- From { table "wave.txt"; }: rows of a time or a date, and a value. Says if they do not cover the run.
nm::TimeTable readTimeTable(const Time& runTime, const dictionary& dict);

} // namespace Foam::sphere
