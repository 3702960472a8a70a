// SPDX-License-Identifier: GPL-3.0-or-later
// A step in the bottom. The hydrostatic reconstruction solves its Riemann problem at the depth over
// the sill, and so sees a jump in velocity where the discharge q = h u is in fact continuous. At a
// shelf's edge that drags on a long wave. A small wave's problem is linear, with the solution
//
//     q* = (cR qL + cL qR + g cL cR (sL - sR))/(cL + cR),
//
// with the pressures cL (qL - q*) and cR (q* - qR), each less that side's own. The discharges are
// those at the edge, but c = sqrt(g H) has each cell's mean depth, by which its energy is measured.
//
// The fluxes get the difference between this solution and the same one for the depth over the sill.
// It fades out as the wave grows from 0.2 to 0.4 of that depth, so bores and shores are left to the
// hydrostatic reconstruction.
#pragma once

#include "numerics/shallowWater/hllc-inl.H"

namespace sphereNumerics::shallowWater
{

//- One side of a sill
struct StepSide
{
    Column above;

    //- How far the bottom is below the sill: at the edge, and on average in the cell
    V edgeDrop;
    V cellDrop;
};

HWY_INLINE void correctForStep(RiemannFlux& flux, const StepSide& left, const StepSide& right,
                               double gravity)
{
    const V g = all(gravity);
    const V c = flux.celerity;
    const V least = g * hn::Min(left.above.depth, right.above.depth);
    const V drops =
        (left.edgeDrop + right.edgeDrop) + (hn::Abs(left.cellDrop) + hn::Abs(right.cellDrop));
    const Mask stepped = hn::And(drops > all(0), least > all(0));
    if (!any(stepped)) return;

    // Heights and discharges are times g here.
    const V c2 = c * c;
    const V cL = hn::Sqrt(positivePart(c2 + fused(g) * left.cellDrop));
    const V cR = hn::Sqrt(positivePart(c2 + fused(g) * right.cellDrop));
    const V uL = left.above.across;
    const V uR = right.above.across;
    const V qL = (c2 + fused(g) * left.edgeDrop) * uL;
    const V qR = (c2 + fused(g) * right.edgeDrop) * uR;
    const V fall = g * (left.above.depth - right.above.depth);
    const V height = (hn::Abs(cL * uL) + hn::Abs(cR * uR)) + hn::Abs(fall);
    const V share = hn::IfThenElseZero(stepped, ramp(least + least - all(5) * height, least));

    const V q = ((cR * qL + cL * qR) + cL * cR * fall) / hn::Max(cL + cR, all(1e-100));
    const V even = all(0.5) * c * ((c * uL + c * uR) + fall);
    const V scale = share * all(1 / gravity);
    flux.mass = flux.mass + scale * (q - even);
    flux.along =
        flux.mass * hn::IfThenElse(flux.mass > all(0), left.above.along, right.above.along);
    flux.leftPressure = flux.leftPressure + scale * (cL * (qL - q) - c * (c2 * uL - even));
    flux.rightPressure = flux.rightPressure + scale * (cR * (q - qR) - c * (even - c2 * uR));
    flux.speed = flux.speed + share * (hn::Max(cL, cR) - c);
}

} // namespace sphereNumerics::shallowWater
