// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/Stepper.H"

#include <array>

namespace sphereNumerics
{

struct Limits;

//- Godunov's step of a field, and the corrections that its scheme would like to make
struct Offer
{
    double* u = nullptr;
    double* wanted = nullptr;
    const Limits* limits = nullptr;

    //- The coefficients of the linear flux, and the greatest magnitude of what they multiply
    const double* carrying = nullptr;
    double scale = 0;

    std::array<double*, 2> cellScratch{};
};

//- Make the corrections of several fields, the same share of each. Changes the reports' mass, range and
//  outflow. Collective.
void correctTogether(const PackedMesh& mesh,
                     const std::vector<std::pair<Offer*, StepReport*>>& fields, double dt);

} // namespace sphereNumerics
