// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereNetCDF/request.H"

namespace Foam::sphere
{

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

//- The file that a dictionary names, whatever its format, with the dictionary's scale and offset
struct Raster
{
    std::string path;

    //- One of the two
    std::shared_ptr<const sphereNetCDF::GriddedVariable> variable;
    std::optional<sphereNumerics::TiledValues> textGrid;

    //- What to try if it has no value where it should
    std::string hint;

    static Raster open(const Time& runTime, const dictionary& dict, const RasterUse& use);

    //- Of the first record
    sphereNumerics::TiledValues tiles() const;
};

//- The entries of a dictionary that names a file, and then some more
wordList rasterKeywords(const wordList& more = {});

//- Call visit(dictionary) for each of the entry `layers`, the lowest first
void forEachLayer(const dictionary& dict, const std::function<void(const dictionary&)>& visit);

} // namespace Foam::sphere
