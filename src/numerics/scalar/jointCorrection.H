// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/plumbing/Stepper.H"

namespace sphereNumerics
{

//- Make the corrections of several fields, the same share of each. Changes the reports' mass, range
//  and outflow. Collective.
void correctTogether(const PackedMesh& mesh,
                     const std::vector<std::pair<PendingCorrection*, StepReport*>>& fields,
                     double dt);

} // namespace sphereNumerics
