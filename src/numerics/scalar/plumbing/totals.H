// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/sweep/PackedMesh.H"

namespace sphereNumerics
{

//- Over a rank's own cells
struct FieldTotals
{
    double mass;
    Interval range;
};

FieldTotals totalsOf(const PackedMesh& mesh, const double* u);

//- For a mixing ratio, whose mass is the integral of u times the density
FieldTotals totalsOf(const PackedMesh& mesh, const double* u, const double* density);

} // namespace sphereNumerics
