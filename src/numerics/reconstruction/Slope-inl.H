// SPDX-License-Identifier: GPL-3.0-or-later
// The limited linear reconstruction of a vector of cells.
#pragma once

#include "numerics/reconstruction/limiters-inl.H"
#include "numerics/sweep/runs-inl.H"

namespace sphereNumerics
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
            x = x + fused(cells(k, PackedMesh::wx)) * (other - centre);
            y = y + fused(cells(k, PackedMesh::wy)) * (other - centre);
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
        return fused(cells(k, PackedMesh::dx)) * x + cells(k, PackedMesh::dy) * y;
    }

    //- What to multiply the slope by. `share` of the room up to the neighbours' values may be used.
    template<class Cells>
    HWY_INLINE V factor(const Cells& cells, Limiter limiter, V share) const
    {
        if (!keepsBounds(limiter)) return all(1);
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
        return limitedShare(limiter, room, wanted);
    }
};

//- value(link) gives that of some cells
template<class Cells, class Value>
HWY_INLINE Slope slopeOf(const Cells& cells, const Value& value)
{
    return {cells, value(cells.self()), [&](int k) { return value(cells.neighbour(k)); }};
}

//- The cells' slopes, from a whole array
template<class Cells>
HWY_INLINE Slope slopeOfField(const Cells& cells, const double* field)
{
    return slopeOf(cells, [&](const auto& at) { return at.whole.read(field); });
}

} // namespace sphereNumerics
