// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereNetCDF/wind/Series.H"
#include "sphereNetCDF/wind/WindRecords.H"

namespace Foam::sphere
{

//- When the run meets a wind's records: the last first, if it goes backward. This gives the run its
//  date if it has none, and refuses components that disagree and gaps that the run would cross.
sphereNetCDF::WindRecords timeRecords(const Time& runTime, const dictionary& flux,
                                      const Series& east, const Series& north);

//- The records that the run is sure to read, from some time on
std::vector<std::size_t> recordsOfRun(const Time& runTime, const sphereNetCDF::WindRecords& records,
                                      scalar from);

} // namespace Foam::sphere
