// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/earthquake/BottomMotion.H"

#include "volFields.H"

namespace Foam::sphere
{

//- A record of what earthquakes have done to h0, which is stored with each time. A restart computes
//  none of that again, so it must find both that bottom and that earthquake.
class MovedBottom
{
    const fvMesh& mesh_;
    const volScalarField* bottom_;
    bool resuming_;

    //- Empty on a first run, and for times of release 0.2.0 or earlier
    dictionary stored_;

    //- The fingerprint of h0 before any earthquake
    scalar unmoved_ = 0;

    std::vector<sphereNumerics::shallowWater::Slip> slips_;

    scalar fingerprintNow() const;

    //- A checksum of all that has slipped by now; 0 if nothing has
    scalar slipped() const;

    bool lacksBottom() const;
    [[noreturn]] void refuseBottom() const;

public:
    //- Refuses a start time that lacks its moved bottom. The bottom may be null. Collective.
    MovedBottom(const fvMesh& mesh, const volScalarField* bottom, const dictionary& restored);

    //- Refuses an earthquake whose past is not that of the start time. Collective.
    void follow(const sphereNumerics::shallowWater::BottomMotion& motion,
                const dictionary& properties);

    //- Collective
    void store(dictionary& state) const;
};

} // namespace Foam::sphere
