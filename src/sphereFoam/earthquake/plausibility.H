// SPDX-License-Identifier: GPL-3.0-or-later
// What lets a user check a slip model: its magnitude, and warnings of likely mistakes.
#pragma once

#include "sphereFoam/earthquake/slipModel.H"
#include "sphereFoam/geometry/Domain.H"

namespace Foam::sphere
{

//- `dict` is the earthquake's, whose entry rigidity overrules the model's own moments
void reportMagnitude(const dictionary& dict, const SlipModel& model);

void warnOfDoubtfulUnits(const dictionary& dict, const SlipModel& model, scalar radius);

//- Collective
void warnOfFaultsOffMesh(const dictionary& dict, const SlipModel& model, const Domain& domain);

} // namespace Foam::sphere
