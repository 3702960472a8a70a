// SPDX-License-Identifier: GPL-3.0-or-later
// The parts of the GRP scheme that highOrder falls back on. Its equations are in grp.C.
#pragma once

#include "numerics/flux/StatePairs-inl.H"
#include "numerics/reconstruction/limiters.H"
#include "numerics/scalar/plumbing/Sweep.H"

namespace sphereNumerics
{

//- The states at the edges, in the middle of the step; and the range of the neighbours, as bounds.
//  `spread` is the width of the range that u has had.
void findGrpStates(const Sweep& sweep, const Run& cells, Limiter limiter, double spread);

//- The Riemann problems between those states
template<class Form>
HWY_INLINE StatePairs<Form> grpProblems(const Form& form, const Sweep& sweep, const Run& edges)
{
    const int at = edges.slot;
    const auto G = rows(sweep.coefficients + edges.first, sweep.coefficientStride, Contiguous{0});
    return {form, sweep.basis, G, sweep.left + at, sweep.right + at, edges.count, sweep.edgeTables};
}

} // namespace sphereNumerics
