// SPDX-License-Identifier: GPL-3.0-or-later
// The forces of the planet's rotation and curvature on the momentum m = h U:
//
//     dm/dt = ... - 2 Omega x m + mu n,    mu = n . (2 Omega x m) - m . U/a,
//
// where n is the normal and a the radius. The first is the Coriolis force. The second keeps the
// flow on the sphere: Cote, Q. J. R. Meteorol. Soc. 114 (1988). Together they leave the tangential
// force f m x n, with f = 2 Omega . n, which turns the flow at the rate f.
#pragma once

#include "numerics/shallowWater/forces/ForcedCells-inl.H"

namespace sphereNumerics::shallowWater
{

HWY_INLINE V3 coriolisForce(const Planet& planet, const V3& m)
{
    return cross(m, all(2 * planet.rotation));
}

//- mu
HWY_INLINE V constraintForce(const Planet& planet, const V3& m, const V3& velocity, const V3& up)
{
    return dot(up, cross(all(2 * planet.rotation), m)) - dot(m, velocity) * all(1 / planet.radius);
}

HWY_INLINE V3 coriolis(const PredictedCells& cells, const V3& m)
{
    const V3 up = RecordRows(cells.basin.axes, cells.places).vector(CellAxes::up);
    const Fused turn = fused(cells.wet * dot(all(2 * cells.dt * cells.planet.rotation), up));
    return {m.x + turn * cells.before.y, m.y - turn * cells.before.x, m.z};
}

//- The trapezoidal rule, which neither gains nor loses energy: the solution of
//  result = m + (f dt/2) (before + result) x n
HWY_INLINE V3 coriolis(const SteppedCells& cells, const V3& m)
{
    const V a = dot(all(cells.dt * cells.planet.rotation), cells.up);
    const V3 halfway = m + fused(a) * cross(cells.before, cells.up);
    return all(1) / (fused(a) * a + all(1)) * (halfway + fused(a) * cross(halfway, cells.up));
}

//- For order 4, the stages have already counted coriolisForce and constraintForce with the fluxes
HWY_INLINE V3 coriolis(const StagedCells& /*cells*/, const V3& m)
{
    return m;
}

} // namespace sphereNumerics::shallowWater
