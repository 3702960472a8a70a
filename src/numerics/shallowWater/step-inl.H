// SPDX-License-Identifier: GPL-3.0-or-later
// A step in the bottom. The hydrostatic reconstruction solves its Riemann problem at the depth over the sill,
// and so sees a jump in velocity where the discharge q = h u is in fact continuous. At the edge of a shelf that
// drags on a long wave. A small wave's problem is linear, and with c = sqrt(g h) on each side its solution is
//
//     q* = cL cR (cL uL + cR uR + g (sL - sR))/(g (cL + cR)),
//
// with the pressures cL (qL - q*) and cR (q* - qR), each less that side's own. So the fluxes get the difference
// between this solution and the same one for the depth over the sill. It fades out as the wave grows from 0.2 to
// 0.4 of that depth, so bores and shores are left to the hydrostatic reconstruction.
#if defined(SPHERE_STEP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SPHERE_STEP_INL
#undef SPHERE_STEP_INL
#else
#define SPHERE_STEP_INL
#endif

#include "numerics/shallowWater/hllc-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

//- The columns are those over the sill, and `rise` is the right bottom less the left
HWY_INLINE void correctForStep(RiemannFlux& flux, const Column& left, const Column& right, V rise,
                               double gravity)
{
    const V g = all(gravity);
    const V c = flux.celerity;
    const V least = g * hn::Min(left.depth, right.depth);
    const Mask stepped = hn::And(hn::Abs(rise) > all(0), least > all(0));
    if (!any(stepped)) return;

    // Heights are times g here.
    const V deep = hn::Sqrt(c * c + g * hn::Abs(rise));
    const V cL = hn::IfThenElse(rise > all(0), deep, c);
    const V cR = hn::IfThenElse(rise > all(0), c, deep);
    const V fall = g * (left.depth - right.depth);
    const V fromLeft = cL * left.across;
    const V fromRight = cR * right.across;
    const V height = (hn::Abs(fromLeft) + hn::Abs(fromRight)) + hn::Abs(fall);
    const V share = hn::IfThenElseZero(stepped, ramp(least + least - all(5) * height, least));

    const V q = cL * cR * ((fromLeft + fromRight) + fall) / hn::Max(cL + cR, all(1e-100));
    const V even = all(0.5) * c * ((c * left.across + c * right.across) + fall);
    const V scale = share * all(1 / gravity);
    flux.mass = flux.mass + scale * (q - even);
    flux.leftPressure =
        flux.leftPressure + scale * (cL * (cL * fromLeft - q) - c * (c * c * left.across - even));
    flux.rightPressure = flux.rightPressure
                         + scale * (cR * (q - cR * fromRight) - c * (even - c * c * right.across));
    flux.speed = flux.speed + share * (deep - c);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
