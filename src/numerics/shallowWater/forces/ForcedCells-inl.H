// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/forces/Coefficient.H"
#include "numerics/shallowWater/plumbing/velocity-inl.H"

namespace sphereNumerics::shallowWater
{

//- A vector of cells, over a time in which the forces act. A force is a function of these and of a
//  flow m, and returns the flow that it leaves. One such function serves every scheme, unless it
//  is overloaded for the types below.
struct ForcedCells
{
    const Basin& basin;
    const Planet& planet;
    Contiguous places;
    double dt;
    V depth;

    //- A flow is a velocity times this: the depth, or 1
    V perVelocity;

    //- The flow at the start of the time
    V3 before;

    //- In the axes that flows are in
    V3 east;
    V3 north;
    V3 up;

    HWY_INLINE bool have(const Coefficient& c) const { return !c.in(basin).empty(); }
    HWY_INLINE V operator[](const Coefficient& c) const { return places.read(c.in(basin).data()); }
};

//- GRP's half step, which advances a velocity's east and north components
struct PredictedCells : ForcedCells
{
    //- Cartesian
    V3 velocity;

    //- From 0 to 1: how far the cells are clear of shores
    V wet;
};

//- The whole step of Godunov or GRP
struct SteppedCells : ForcedCells
{
};

//- A Runge-Kutta stage, or the step that the stages make together
struct StagedCells : ForcedCells
{
};

//- What a force on the momentum adds to the flow
HWY_INLINE V3 impulse(const ForcedCells& cells, const CellForce& force)
{
    const V dt = all(cells.dt);
    return fused(dt * cells.places.read(force[0].data())) * cells.east
           + dt * cells.places.read(force[1].data()) * cells.north;
}

//- It fades at a shore, as the slope of the surface that would balance it does
HWY_INLINE V3 impulse(const PredictedCells& cells, const CellForce& force)
{
    const V scale = all(cells.dt) * cells.wet * perDepth(cells.depth, all(cells.planet.dryDepth));
    return {scale * cells.places.read(force[0].data()), scale * cells.places.read(force[1].data()),
            all(0)};
}

//- For a Cartesian momentum
HWY_INLINE ForcedCells withMomentum(const Basin& basin, const Planet& planet,
                                    const Contiguous& places, double dt, V depth, const V3& before)
{
    const RecordRows axes(basin.axes, places);
    return {basin,
            planet,
            places,
            dt,
            depth,
            depth,
            before,
            axes.vector(CellAxes::east),
            axes.vector(CellAxes::north),
            axes.vector(CellAxes::up)};
}

} // namespace sphereNumerics::shallowWater
