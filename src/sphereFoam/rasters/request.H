// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/program/memory.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/rasters/Raster.H"

#include "Time.H"
#include "dimensionSet.H"

namespace Foam::sphere
{

//- A request from the entries file, variable, noData, select, scale, offset, fillValue and timeBounds.
//  Those of `shared` apply where `dict` lacks one of the last five. A relative file is looked for
//  in the case, then in its constant directory.
RasterRequest readRequest(const Time& runTime, const dictionary& dict, const dictionary& shared);

//- A request for each file, where `file` may be a list, and may have wildcards
std::vector<RasterRequest> readRequests(const Time& runTime, const dictionary& dict,
                                        const dictionary& shared);

//- Warns, in the dictionary's name, of whatever had to be assumed
std::shared_ptr<const Raster> openRaster(const dictionary& dict, const RasterRequest& request);

//- Units in UDUNITS' spelling. Nothing if a power is not whole: it would read m0.5 as half a metre.
std::optional<std::string> unitsOf(const dimensionSet& dimensions);

} // namespace Foam::sphere
