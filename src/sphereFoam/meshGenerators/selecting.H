// SPDX-License-Identifier: GPL-3.0-or-later
// The entries region and refine of sphereMeshDict.
#pragma once

#include "numerics/generators/generators.H"

#include "dictionary.H"

namespace Foam::sphere
{

//- In the order of nameRim
const wordList& sideNames();

sphereNumerics::Selection readSelection(const dictionary& dict);

//- The sides that the region makes walls
wordList readWalls(const dictionary& dict);

} // namespace Foam::sphere
