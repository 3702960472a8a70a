// SPDX-License-Identifier: GPL-3.0-or-later
// From a dictionary that names a file to its Raster, for a field or a relief.
#pragma once

#include "sphereFoam/rasters/request.H"

#include "dimensionSet.H"

namespace Foam::sphere
{

enum class Vertical
{
    neither,
    height,
    depth
};

//- What a field measures, if its name is one that OpenFOAM's shallow-water cases use
Vertical verticalSense(const word& field);

//- What a file's values are wanted for
struct RasterUse
{
    //- The entry that names the file, or that has it as a layer
    const dictionary& entry;
    word field;
    dimensionSet dimensions;

    //- Whether the run has a date, by which to choose among records
    bool dated;
};

//- Warns of what the file says that does not suit the use
std::shared_ptr<const Raster> openRaster(const Time& runTime, const dictionary& dict,
                                         const RasterUse& use);

//- A file, or each of some layers
std::vector<sphereNumerics::TiledValues> openRelief(const Time& runTime, const dictionary& relief);

//- The entries of a dictionary that names a file, and then some more
wordList rasterKeywords(const wordList& more = {});

//- Call visit(dictionary) for each of the entry `layers`, the lowest first
void forEachLayer(const dictionary& dict, const std::function<void(const dictionary&)>& visit);

} // namespace Foam::sphere
