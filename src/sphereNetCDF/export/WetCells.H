// SPDX-License-Identifier: GPL-3.0-or-later
// Where shallow water's fields mean something. On dry ground a surface is the ground's own height,
// a velocity is 0 and an arrival time is -1, and none of those may enter a mean.
#pragma once

#include "volFields.H"

namespace Foam::sphere
{

class WetCells
{
    const fvMesh& mesh_;

    //- At the present time, in the mesh's order; empty if that time has no water
    scalarField depth_;
    scalarField greatestDepth_;
    scalar dryDepth_ = 0;

    //- h0 at the first of two times that has it, or else in `constant`; 0 if there is none
    scalarField bottom(const word& time, const word& otherTime) const;

public:
    static bool isWaterCase(const fvMesh& mesh);

    //- Such as M2Amplitude or M2Phase
    static bool isHarmonic(const word& field);

    //- Whether a field of shallow water has no meaning on dry ground
    static bool needsWater(const word& field);

    //- For the mesh's present time
    explicit WetCells(const fvMesh& mesh);

    //- Set a field that needs water, or a component of one, to NaN where it has no meaning
    void mask(const word& field, scalarField& values) const;
};

} // namespace Foam::sphere
