// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "Time.H"
#include "argList.H"
#include "fvMesh.H"

extern Foam::Time* theTime;
extern const Foam::fvMesh* theMesh;
