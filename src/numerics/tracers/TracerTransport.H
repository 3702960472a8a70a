// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/Method.H"
#include "numerics/scalar/plumbing/ScalarBoundary.H"
#include "numerics/shallowWater/WaterSystem.H"

namespace sphereNumerics
{

//- Moves a tracer with the water that a step moves. The equations are in TracerTransport.C.
class TracerTransport
{
    const shallowWater::WaterSystem& water_;
    WindowStore store_;

public:
    //- What passes between the stages of its sweep
    struct Windows
    {
        double* lowest;
        double* highest;
        double* states;
        double* carried;
        double* mass;
    };

    explicit TracerTransport(const shallowWater::WaterSystem& water);

    //- Follow the water's last attempt, of length dt. q must be valid in the halo, and is left stale
    //  there. Returns the amount that left by this rank's part of the rim.
    double advance(const Method& method, ScalarBoundary& rim, double dt, double* q) const;

private:
    Windows windows_;
};

} // namespace sphereNumerics
