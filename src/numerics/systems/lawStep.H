// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/systems/LawRim.H"

namespace sphereNumerics::systems
{

//- What a sweep found, on this rank's own cells
struct SweepReport
{
    //- The greatest Courant number, divided by the step
    double rate = 0;

    //- For each component: what left through the rim, less what entered
    std::vector<double> outflow;
};

//- One step, whose results may be anything. Hold a QuietFloatingPoint.
SweepReport sweepLaw(const LawSweep& sweep, const LawRim& rim, const Scope& scope = {});

} // namespace sphereNumerics::systems
