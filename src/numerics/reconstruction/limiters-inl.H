// SPDX-License-Identifier: GPL-3.0-or-later
// What each limiter multiplies a slope by. The slope would take a side `wanted` away from the
// cell's value, and the neighbours' values leave `room` for that; r is room/wanted. On an even line
// of cells with one-sided slopes a <= b, r = 4 a/(a + b), and the slope is the central one.
#pragma once

#include "numerics/core/vectors-inl.H"
#include "numerics/reconstruction/limiters.H"

#include <algorithm>

namespace sphereNumerics
{

//- min(r, 1): just enough. Barth and Jespersen, AIAA paper 89-0366.
HWY_INLINE V shareOf(limiters::BarthJespersen /*limiter*/, V room, V wanted)
{
    return fraction(room, wanted);
}

//- min(r/2, 1), which on an even line of cells is the lesser of the one-sided slopes
HWY_INLINE V shareOf(limiters::Minmod /*limiter*/, V room, V wanted)
{
    return fraction(all(0.5) * room, wanted);
}

//- (r^2 + 2 r)/(r^2 + r + 2), up to 1: smooth. Venkatakrishnan, J. Comput. Phys. 118 (1995).
HWY_INLINE V shareOf(limiters::Venkatakrishnan /*limiter*/, V room, V wanted)
{
    return fraction(room * (room + wanted + wanted),
                    fused(room) * (room + wanted) + all(2) * wanted * wanted);
}

HWY_INLINE V shareOf(limiters::None /*limiter*/, V /*room*/, V /*wanted*/)
{
    return all(1);
}

//- Held to min(r, 1), so that it keeps the bounds whatever it is
HWY_NOINLINE inline V shareOf(limiters::Added limiter, V room, V wanted)
{
    Unpacked r(room / wanted);
    for (double& value : r.lane)
        value = value < 1e100 ? std::min({value, 1.0, std::max(0.0, limiter.share(value))}) : 1;
    return r.packed();
}

//- std::visit, but compiled for the target's instructions
template<std::size_t i = 0>
HWY_INLINE V limitedShare(const Limiter& limiter, V room, V wanted)
{
    if constexpr (i + 1 < std::variant_size_v<Limiter>)
    {
        if (limiter.index() != i) return limitedShare<i + 1>(limiter, room, wanted);
    }
    return shareOf(*std::get_if<i>(&limiter), room, wanted);
}

} // namespace sphereNumerics
