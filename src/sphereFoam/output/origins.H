// SPDX-License-Identifier: GPL-3.0-or-later
// Which dictionaries made the case's mesh and fields, so that a step that was not repeated after an
// edit is noticed. The record is the file .sphereFoamMade. Without it, nothing is checked.
#pragma once

#include "argList.H"

namespace Foam::sphere
{

//- Once it has been written, from the usual dictionary or from that of the option -dict
void noteMeshMade(const argList& args);
void noteFieldsMade(const argList& args);

void warnIfMeshOutdated(const argList& args);
void warnIfFieldsOutdated(const argList& args);

} // namespace Foam::sphere
