// SPDX-License-Identifier: GPL-3.0-or-later
// The HLLC Riemann solver: Toro, Spruce and Speares, Shock Waves 4 (1994). Across an edge,
//
//     dh/dt + d(h u)/dx = 0,  d(h u)/dt + d(h u^2 + g h^2/2)/dx = 0,  d(h v)/dt + d(h u v)/dx = 0.
//
// With c = sqrt(g h), the two gravity waves have the speeds
//
//     sL = min(uL - cL, uR - cR, 0),   sR = max(uL + cL, uR + cR, 0),
//
// and between them h and h u, with fluxes f, have the flux
//
//     (sR fL - sL fR + sR sL (qR - qL))/(sR - sL).
//
// v is carried from upwind, so the shear wave is not smeared. In slow flows it holds the vorticity.
// Every formula gives the same bits with left and right exchanged, so no result depends on how a
// rank happens to direct an edge.
#pragma once

#include "numerics/core/vectors-inl.H"

namespace sphereNumerics::shallowWater
{

//- A state in the axes of an edge: h, u and v
struct Column
{
    V depth;
    V across;
    V along;
};

struct RiemannFlux
{
    V mass;

    //- The fluxes of momentum, without the pressure
    V across;
    V along;

    //- The pressure at the edge, less each side's own
    V leftPressure;
    V rightPressure;

    //- The speed of the fastest wave, and the mean of cL and cR
    V speed;
    V celerity;
};

HWY_INLINE RiemannFlux hllc(const Column& left, const Column& right, V g)
{
    const V cL = hn::Sqrt(g * left.depth);
    const V cR = hn::Sqrt(g * right.depth);
    const V sL = negativePart(hn::Min(left.across - cL, right.across - cR));
    const V sR = positivePart(hn::Max(left.across + cL, right.across + cR));
    const V perSpan = all(1) / hn::Max(sR - sL, all(1e-100));
    const auto between = [&](V fL, V fR, V jump)
    { return ((sR * fL - sL * fR) + sR * sL * jump) * perSpan; };

    const V qL = left.depth * left.across;
    const V qR = right.depth * right.across;
    const V mass = between(qL, qR, right.depth - left.depth);
    const V pressureJump =
        all(0.5) * g * (right.depth - left.depth) * (right.depth + left.depth) * perSpan;
    return {mass,
            between(qL * left.across, qR * right.across, qR - qL),
            mass * hn::IfThenElse(mass > all(0), left.along, right.along),
            hn::Neg(sL) * pressureJump,
            hn::Neg(sR) * pressureJump,
            hn::Max(sR, hn::Neg(sL)),
            all(0.5) * (cL + cR)};
}

} // namespace sphereNumerics::shallowWater
