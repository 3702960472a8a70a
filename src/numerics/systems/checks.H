// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/systems/LawRim.H"

namespace sphereNumerics::systems
{

//- Each is a message for the user, or empty
struct Findings
{
    //- The law cannot be solved as it stands
    std::string fault;

    //- It can, but is probably not what was meant
    std::string doubt;
};

//- Look for the usual slips in a law, at a sample of this rank's cells and of the states that the rim gives.
//  Hold a QuietFloatingPoint.
Findings checkLaw(const LawMesh& on, const State& state, const LawRim& rim,
                  const std::vector<std::vector<double>>& maps, double t);

//- What to say if the law jumps with position or with a map, on this rank; else nothing. Collective.
std::string findJumpInMedium(const LawMesh& on, const State& state,
                             const std::vector<std::vector<double>>& maps, double t);

} // namespace sphereNumerics::systems
