// SPDX-License-Identifier: GPL-3.0-or-later
// The polynomials' values at the Gauss points of edges.
//
// Inside a cell, hydrostatic-inl.H takes the integral of h grad(s) as that of (H + s - B)(s - S)/2
// round it, which is of order 2. Order 4 needs the bottom's linear part about its mean B, the tilt,
// taken from (H + s - B)/2. That term vanishes with s - S too, so a lake stays at rest.
#pragma once

#include "numerics/reconstruction/Slope-inl.H"
#include "numerics/shallowWater/PolynomialWater.H"
#include "numerics/shallowWater/plumbing/velocity-inl.H"

namespace sphereNumerics::shallowWater
{

//- The Gauss points of a vector of edges. A lane that has two gives the third no weight.
struct GaussPoints
{
    Link<Contiguous> edges;
    int count;
    Mask bent;
    V node;

    HWY_INLINE GaussPoints(const PolynomialWater& water, const Link<Contiguous>& some)
        : edges(some), count(water.bent[some.whole.first / packet] ? 3 : 2),
          bent((count == 3 ? RecordRows(water.points[2], some.whole).number(EdgeAxes::share)
                           : all(0))
               > all(0)),
          node(hn::IfThenElse(bent, all(std::sqrt(0.6)), all(1 / std::sqrt(3.0))))
    {
    }

    //- `hand` is 0 on the left, and 1 on the right
    HWY_INLINE V value(const EdgeStates& states, int hand, int q) const
    {
        const auto term = [&](int n)
        { return edges.window.read(hand == 0 ? states.left(n) : states.right(n)); };
        const V s = q == 0 ? hn::Neg(node) : (q == 1 ? node : all(0));
        const V linear = term(EdgeStates::mean) + fused(s) * term(EdgeStates::slope);
        if (count == 2) return linear;
        return linear
               + fused(q == 2 ? -0.5 : 0.4) * hn::IfThenElseZero(bent, term(EdgeStates::bend));
    }

    //- The vector whose components are the last three states, at point q
    HWY_INLINE V3 vector(const std::array<EdgeStates, 4>& states, int hand, int q) const
    {
        return {value(states[1], hand, q), value(states[2], hand, q), value(states[3], hand, q)};
    }
};

//- The cells' second moments about their centroids. They give the terms of order h^2 by which the
//  mean of a product differs from the product of the means.
class Moments
{
    V3 xs_;
    V3 ys_;
    V3 m_;

public:
    HWY_INLINE Moments(const PolynomialWater& water, const Contiguous& cells)
        : m_(RecordRows(water.moments, cells).vector(0))
    {
        const RecordRows axes(water.basin.axes, cells);
        xs_ = fused(m_.x) * axes.vector(CellAxes::east) + m_.y * axes.vector(CellAxes::north);
        ys_ = fused(m_.y) * axes.vector(CellAxes::east) + m_.z * axes.vector(CellAxes::north);
    }

    HWY_INLINE V covariance(const Slope& a, const Slope& b) const
    {
        return fused(a.x) * (fused(m_.x) * b.x + m_.y * b.y)
               + a.y * (fused(m_.y) * b.x + m_.z * b.y);
    }

    //- The tangential mean of a normal vector of this size, as the normal turns across a cell
    HWY_INLINE V3 tangentialMean(const Slope& size) const
    {
        return fused(size.x) * xs_ + size.y * ys_;
    }

    //- And the mean of a tangent vector has a normal part
    template<class Cells>
    HWY_INLINE V normalMean(const Cells& cells, const ConstRows3& field) const
    {
        const Slope x = slopeOfField(cells, field[0]);
        const Slope y = slopeOfField(cells, field[1]);
        const Slope z = slopeOfField(cells, field[2]);
        return hn::Neg(dot(xs_, {x.x, y.x, z.x}) + dot(ys_, {x.y, y.y, z.y}));
    }
};

} // namespace sphereNumerics::shallowWater
