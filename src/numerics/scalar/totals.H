// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/sweep/PackedMesh.H"

namespace sphereNumerics
{

//- Of a rank's own cells
struct FieldTotals
{
    double mass;
    Interval range;
};

//- The mass is the integral of u times the density, if there is one
FieldTotals totalsOf(const PackedMesh& mesh, const double* u, const double* density);

} // namespace sphereNumerics
