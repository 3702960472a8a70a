// SPDX-License-Identifier: GPL-3.0-or-later
// The fields from which shallow water starts.
#pragma once

#include "sphereCompatibility.H"

#include "volFields.H"

namespace Foam::sphere
{

//- h0, from the present time, the first, or `constant`; null if there is none
std::unique_ptr<volScalarField> readBottom(const fvMesh& mesh);

//- h, or hTotal less the bottom. If the time has both, the one that was changed since the solver
//  wrote them counts; else they must agree. `restored` has what noteFingerprint gave then.
std::unique_ptr<volScalarField> readDepth(const fvMesh& mesh, const scalarField& bottom,
                                          const dictionary& restored);

//- h U, less any small normal part. h times U is not quite the solver's momentum, so hU is taken
//  wherever U is still what the solver made of it. `fromVelocity` is 0 there, and 1 elsewhere.
tmp<vectorField> readMomentum(const volScalarField& h, const volVectorField& U,
                              const dictionary& restored, scalarField& fromVelocity);

inline vector velocityOf(const vector& momentum, scalar depth)
{
    return momentum / max(depth, VSMALL);
}

} // namespace Foam::sphere
