// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/input/reading.H"
#include "sphereNetCDF/files/GriddedVariable.H"

#include "Time.H"

namespace Foam::sphere
{

//- From the entries file, variable, select and fillValue. Those of `shared` apply where `dict` has
//  no select or fillValue. A relative file is looked for in the case, then in its constant directory.
sphereNetCDF::GriddedVariable::Request readRequest(const Time& runTime, const dictionary& dict,
                                                   const dictionary& shared);

} // namespace Foam::sphere
