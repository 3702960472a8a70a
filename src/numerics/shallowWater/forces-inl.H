// SPDX-License-Identifier: GPL-3.0-or-later
// The forces on the momentum m = h U, other than pressure (hydrostatic-inl.H):
//
//     dm/dt = ... - 2 Omega x m + mu n + friction,    mu = n . (2 Omega x m) - m . U/a,
//
// where n is the normal and a the radius. The first is the Coriolis force. The second keeps the
// flow on the sphere: Cote, Q. J. R. Meteorol. Soc. 114 (1988). Together they leave the tangential
// force f m x n, with f = 2 Omega . n, which turns the flow at the rate f.
#if defined(SPHERE_FORCES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SPHERE_FORCES_INL
#undef SPHERE_FORCES_INL
#else
#define SPHERE_FORCES_INL
#endif

#include "numerics/shallowWater/vectors3-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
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

//- x^(-1/3), to rounding and with no division. A number's bits are nearly its logarithm, so a third of them
//  gives a guess within 4%; each round then triples the digits.
HWY_INLINE V inverseCubeRoot(V x)
{
    const hn::RebindToUnsigned<Tag> bits;
    auto third = hn::ShiftRight<2>(hn::BitCast(bits, x));
    third = third + hn::ShiftRight<2>(third);
    third = third + hn::ShiftRight<4>(third);
    third = third + hn::ShiftRight<8>(third);
    V y = hn::BitCast(Tag(), hn::Set(bits, 0x553EFULL << 44U) - third);
    for (int round = 0; round < 3; ++round)
    {
        const V r = all(1) - fused(x * y) * (y * y);
        y = y + fused(y * r) * (fused(2.0 / 9) * r + all(1.0 / 3));
    }
    return y;
}

//- Manning's friction, dU/dt = -g n^2 |U| U/h^(4/3). It is implicit, so it never turns a flow round, and
//  a flow that it balances stays steady.
class Friction
{
    const double* roughness_;
    double dryDepth_;
    double dt_;

public:
    HWY_INLINE Friction(const Basin& basin, double dt)
        : roughness_(basin.roughness.empty() ? nullptr : basin.roughness.data()),
          dryDepth_(basin.planet.dryDepth), dt_(dt)
    {
    }

    HWY_INLINE explicit operator bool() const { return roughness_ != nullptr; }

    //- The share of a velocity that is left, for a predictor: |U| is the speed at the start
    HWY_INLINE V share(const Contiguous& cells, V depth, V speed) const
    {
        const V root = inverseCubeRoot(hn::Max(depth, all(dryDepth_)));
        const V drag = all(dt_) * cells.read(roughness_) * (root * root) * (root * root);
        return all(1) / (all(1) + fused(drag) * speed);
    }

    //- What is left of a momentum that the other forces would take from `before` to `pushed`. |U| is the
    //  speed before if friction is weak, which is of order 2, and the speed after if it is strong.
    HWY_INLINE V3 slowed(const Contiguous& cells, V depth, const V3& before, const V3& pushed) const
    {
        const V root = inverseCubeRoot(hn::Max(depth, all(dryDepth_)));
        const V cube = root * root * root;
        const V drag = all(dt_) * cells.read(roughness_) * root * (cube * cube);
        const V early = drag * hn::Sqrt(dot(before, before));
        const V lateSquared = drag * drag * dot(pushed, pushed);

        // In deep water the first term of the series has 12 digits.
        const Mask strong = hn::Max(early * early, lateSquared) > all(1e-12);
        const V weakShare = all(1) - early;
        if (!any(strong)) return weakShare * pushed;

        const V late = hn::Sqrt(lateSquared);
        const V weight = all(1) / (all(1) + early + late);
        const V linear = all(1) + weight * early;
        const V twice = linear + hn::Sqrt(linear * linear + all(4) * (all(1) - weight) * late);
        return hn::IfThenElse(strong, all(2) / twice, weakShare) * pushed;
    }
};

//- The turning of the flow over half of a step
class HalfTurn
{
    V3 spin_;

public:
    HWY_INLINE HalfTurn(const Planet& planet, double dt) : spin_(all(dt * planet.rotation)) {}

    //- f dt/2
    HWY_INLINE V angle(const V3& up) const { return dot(spin_, up); }

    //- The whole step by the trapezoidal rule, which neither gains nor loses energy: the solution of
    //  m = pushed + (f dt/2) (before + m) x n, where `pushed` has had every other force
    HWY_INLINE V3 twice(const V3& before, const V3& pushed, const V3& up) const
    {
        const V a = angle(up);
        const V3 halfway = pushed + fused(a) * cross(before, up);
        return all(1) / (fused(a) * a + all(1)) * (halfway + fused(a) * cross(halfway, up));
    }
};

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
