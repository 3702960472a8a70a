// SPDX-License-Identifier: GPL-3.0-or-later
// The states at the edges, for the linear step and where polynomials are in trouble.
// The equations are in linearStates.C.
#if defined(SPHERE_LINEAR_STATES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SPHERE_LINEAR_STATES_INL
#undef SPHERE_LINEAR_STATES_INL
#else
#define SPHERE_LINEAR_STATES_INL
#endif

#include "numerics/reconstruction/limiters.H"
#include "numerics/shallowWater/hydrostatic-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

//- Each cell's own values
void findConstantStates(const WaterSweep& sweep, const Run& run);

//- Limited linear states with a depth that is not negative, at the middle of a step of dt
void findLinearStates(const WaterSweep& sweep, const Run& run, Limiter limiter, double dt);

//- Where either has left the states of some edges
struct WindowStates
{
    SideState left;
    SideState right;

    HWY_INLINE WindowStates(const WaterWindows& w, const Contiguous& edges, int edgeWindow)
        : left(at(w, edges)), right(at(w, {edges.first + PackedMesh::stride(edgeWindow)}))
    {
    }

    static HWY_INLINE SideState at(const WaterWindows& w, const Contiguous& side)
    {
        return {side.read(w.sideSurface), side.read(w.sideBottom), read(side, w.sideVelocity),
                all(0)};
    }
};

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
