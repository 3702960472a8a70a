// SPDX-License-Identifier: GPL-3.0-or-later
// The hydrostatic reconstruction: Audusse, Bouchut, Bristeau, Klein and Perthame, SIAM J. Sci.
// Comput. 25 (2004). Each side of an edge has a surface s and a bottom b. Only the water above the
// higher bottom can cross, so the Riemann problem is between the depths
//
//     h* = max(s - max(bL, bR), 0).
//
// A cell whose own surface and bottom are S and B then feels, at that edge, the pressure
//
//     (that of the Riemann solution - g h*^2/2) + (g/2) ((S - B) + (s - B)) (s - S).
//
// The second term is g h grad(s) inside the cell. Both vanish where the surface is level, so a lake
// at rest feels no force, whatever the bottom and the cell's shape.
//
// The second term has the cell's own bottom B, and not the side's. A small wave's work is then the
// discharge times g grad(s), in which no depth appears, as in the mass that it moves.
#pragma once

#include "numerics/shallowWater/plumbing/WaterSweep.H"
#include "numerics/shallowWater/bottomStep-inl.H"
#include "numerics/shallowWater/plumbing/velocity-inl.H"

namespace sphereNumerics::shallowWater
{

//- The water on one side of a point of an edge
struct SideState
{
    V surface;
    V bottom;
    V3 velocity;

    //- What order 4 takes from the depth under the surface's slope: see polynomialStates-inl.H
    V tilt;
};

//- One of the two cells at an edge
struct CellLevel
{
    V surface;
    V bottom;
    V depth;

    //- `surfaces` is a window, and `bottoms` whole
    template<class Places>
    HWY_INLINE CellLevel(const Link<Places>& cell, const double* surfaces, const double* bottoms)
        : surface(cell.window.read(surfaces)), bottom(cell.whole.read(bottoms)),
          depth(positivePart(surface - bottom))
    {
    }

    HWY_INLINE V slopePressure(const SideState& s, V g) const
    {
        const V twice = depth + positivePart(s.surface - bottom);
        return all(0.5) * g * (twice - fused(2) * s.tilt) * (s.surface - surface);
    }
};

//- Out of the left cell. Pressure acts on each side against that side's own level, so the left cell
//  loses momentum + imbalance, and the right one gains momentum - imbalance.
struct EdgeFluxes
{
    V mass;

    //- The fastest wave, times the edge's length
    V speed;

    V3 momentum;
    V3 imbalance;

    HWY_INLINE void writeTo(const WaterWindows& w, const Contiguous& edges) const
    {
        edges.write(mass, w.mass);
        edges.write(speed, w.speed);
        write(edges, momentum, w.momentum);
        write(edges, imbalance, w.imbalance);
    }
};

HWY_INLINE EdgeFluxes operator+(const EdgeFluxes& a, const EdgeFluxes& b)
{
    return {a.mass + b.mass, a.speed + b.speed, a.momentum + b.momentum, a.imbalance + b.imbalance};
}

//- The fluxes through the share of some edges that one point stands for. A jump in the flow along
//  an edge is damped by `shearDamping` times what the Riemann solver does to a jump across it.
//  Eddies stand almost still, so upwinding leaves them undamped, and without a limiter the least
//  error of an irregular stencil would make them grow.
HWY_INLINE EdgeFluxes hydrostaticFluxes(const EdgeAxes& axes, const Contiguous& edges,
                                        const CellLevel& leftCell, const SideState& left,
                                        const CellLevel& rightCell, const SideState& right,
                                        double gravity, V shearDamping)
{
    const V g = all(gravity);
    const RecordRows point(axes, edges);
    const V3 normal = point.vector(EdgeAxes::normal);
    const V3 tangent = point.vector(EdgeAxes::tangent);
    const V length = point.number(EdgeAxes::share);

    const V sill = hn::Max(left.bottom, right.bottom);
    const auto aboveSill = [&](const SideState& s) -> Column {
        return {positivePart(s.surface - sill), dot(s.velocity, normal), dot(s.velocity, tangent)};
    };
    RiemannFlux flux = hllc(aboveSill(left), aboveSill(right), g);
    correctForStep(flux, {aboveSill(left), sill - left.bottom, sill - leftCell.bottom},
                   {aboveSill(right), sill - right.bottom, sill - rightCell.bottom}, gravity);

    flux.speed = hn::IfThenElseZero(flux.celerity > all(0), flux.speed);

    const V onLeft = flux.leftPressure + leftCell.slopePressure(left, g);
    const V onRight = flux.rightPressure + rightCell.slopePressure(right, g);
    const V across = flux.across + fused(0.5) * (onLeft + onRight);
    EdgeFluxes fluxes{length * flux.mass, length * flux.speed,
                      fused(length * across) * normal + length * flux.along * tangent,
                      all(0.5) * length * (onLeft - onRight) * normal};
    if (!any(shearDamping > all(0))) return fluxes;

    // Each cell feels the stress times its own depth, so the two can only lose energy together.
    const auto along = [&](const SideState& s)
    { return positivePart(s.surface - s.bottom) * dot(s.velocity, tangent); };
    const V deeper = hn::Max(hn::Max(leftCell.depth, rightCell.depth), all(1e-100));
    const V stress =
        all(0.25) * shearDamping * length * flux.celerity * (along(left) - along(right)) / deeper;
    fluxes.momentum =
        fluxes.momentum + fused(stress * (leftCell.depth + rightCell.depth)) * tangent;
    fluxes.imbalance =
        fluxes.imbalance + fused(stress * (leftCell.depth - rightCell.depth)) * tangent;
    return fluxes;
}

} // namespace sphereNumerics::shallowWater
