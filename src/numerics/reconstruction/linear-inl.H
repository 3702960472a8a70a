// SPDX-License-Identifier: GPL-3.0-or-later
// The limited linear reconstruction of a vector of cells.
#if defined(SPHERE_LINEAR_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SPHERE_LINEAR_INL
#undef SPHERE_LINEAR_INL
#else
#define SPHERE_LINEAR_INL
#endif

#include "numerics/reconstruction/linear.H"
#include "numerics/stepping/runs-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

struct Slope
{
    V centre;
    V x;
    V y;

    //- Over the cell and its neighbours
    V lowest;
    V highest;

    //- valueAcross(k) gives the neighbour's value
    template<class Cells, class Values>
    HWY_INLINE Slope(const Cells& cells, V value, const Values& valueAcross)
        : centre(value), x(all(0)), y(all(0)), lowest(value), highest(value)
    {
        SPHERE_FOR_SIDES(k, cells)
        {
            const V other = valueAcross(k);
            x = hn::MulAdd(cells(k, Layout::wx), other - centre, x);
            y = hn::MulAdd(cells(k, Layout::wy), other - centre, y);
            lowest = hn::Min(lowest, other);
            highest = hn::Max(highest, other);
        }
    }

    HWY_INLINE void scale(V factor)
    {
        x = factor * x;
        y = factor * y;
    }

    //- From the centre to side k, unlimited
    template<class Cells>
    HWY_INLINE V rise(const Cells& cells, int k) const
    {
        return hn::MulAdd(cells(k, Layout::dx), x, cells(k, Layout::dy) * y);
    }

    //- What to multiply the slope by. `share` of the room up to the neighbours' values may be used.
    template<class Cells>
    HWY_INLINE V factor(const Cells& cells, Limiter limiter, V share) const
    {
        if (limiter == Limiter::none) return all(1);
        V up = all(0);
        V down = all(0);
        SPHERE_FOR_SIDES(k, cells)
        {
            up = hn::Max(up, rise(cells, k));
            down = hn::Min(down, rise(cells, k));
        }
        down = hn::Neg(down);
        const V roomUp = highest - centre;
        const V roomDown = centre - lowest;
        const Mask upIsTighter = roomUp * down < roomDown * up;
        const V room = share * hn::IfThenElse(upIsTighter, roomUp, roomDown);
        const V wanted = hn::IfThenElse(upIsTighter, up, down);
        if (limiter == Limiter::BarthJespersen) return fraction(room, wanted);
        if (limiter == Limiter::minmod) return fraction(all(0.5) * room, wanted);
        return fraction(room * (room + wanted + wanted),
                        hn::MulAdd(room, room + wanted, all(2) * wanted * wanted));
    }
};

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
