// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/series/Series.H"
#include "numerics/time/RecordTimes.H"

namespace Foam::sphere
{

//- Refuse two components whose dates differ, as far as their files say
void requireSameDates(const dictionary& dict, const Series& a, const Series& b);

//- When the run meets the records: the last first, if it goes backward. This gives the run its date
//  if it has none, and refuses gaps that the run would cross. `dict` has the entries outOfRange,
//  period and gaps.
nm::RecordTimes timeRecords(const Time& runTime, const dictionary& dict, const Series& series,
                            std::pair<double, double> margins);

//- The records that the run is sure to read, from some time on
std::vector<std::size_t> recordsOfRun(const Time& runTime, const nm::RecordTimes& records,
                                      scalar from);

} // namespace Foam::sphere
