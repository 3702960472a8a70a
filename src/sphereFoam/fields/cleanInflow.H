// SPDX-License-Identifier: GPL-3.0-or-later
// An open patch for which the user gave no condition is written as zeroGradient, which every solver
// takes. That would feed back in whatever last touched the patch, and a system's waves could grow. So the field's header
// notes those patches, and the solver gives them the field's background instead.
#pragma once

#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/geometry/Rim.H"

#include "volFields.H"

namespace Foam::sphere
{

void noteUnsetPatches(IOobject& field, const wordList& patches);

//- As a field's file has noted them. decomposePar drops the note, so the undecomposed file counts too.
wordList unsetPatches(const IOobject& field);

//- Give those patches inletOutlet. If most of the open rim starts at one value, that enters; else
//  each face keeps the value that its cell has now. Collective.
template<class Type>
void letBackgroundEnter(const Rim& rim, const sphereNumerics::Ranks& ranks, CellField<Type>& u,
                        const wordList& except = {});

} // namespace Foam::sphere
