// SPDX-License-Identifier: GPL-3.0-or-later
// What the CF conventions ask of every export.
#pragma once

#include "sphereFoam/calendar/RunDates.H"
#include "sphereNetCDF/cf/OutputFile.H"
#include "sphereNetCDF/export/exportFields.H"

namespace Foam::sphere
{

//- The run's, or those that the request gives it
const RunDates& datesOf(const Time& runTime, const ExportRequest& request);

sphereNetCDF::OutputFile::Attributes describeFile(const Time& runTime,
                                                  const ExportRequest& request);

int addTime(sphereNetCDF::OutputFile& file, int dimension, const RunDates& dates);

//- The coordinate system. Returns its variable's name.
std::string addSystem(sphereNetCDF::OutputFile& file, double radius);

//- setSphereFields gives a field no dimensions unless it is told to, but the solver then does
dimensionSet dimensionsOf(const word& name, const dimensionSet& stored, bool water);

} // namespace Foam::sphere
