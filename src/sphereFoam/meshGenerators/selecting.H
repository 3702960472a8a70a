// SPDX-License-Identifier: GPL-3.0-or-later
// The entries region and refine of sphereMeshDict.
#pragma once

#include "numerics/generators/generators.H"
#include "numerics/grids/remapping.H"

#include "Time.H"

namespace Foam::sphere
{

//- In the order of nameRim
const wordList& sideNames();

scalar readRadius(const dictionary& dict);

sphereNumerics::Selection readSelection(const Time& runTime, const dictionary& dict);

//- The sides that the region makes walls
wordList readWalls(const dictionary& dict);

} // namespace Foam::sphere
