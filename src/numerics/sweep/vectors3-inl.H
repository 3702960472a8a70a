// SPDX-License-Identifier: GPL-3.0-or-later
// Cartesian vectors, a vector of cells or edges at a time.
#pragma once

#include "numerics/sweep/axes.H"
#include "numerics/sweep/runs-inl.H"

namespace sphereNumerics
{

struct V3
{
    V x;
    V y;
    V z;
};

HWY_INLINE V3 all(const Vec3& v)
{
    return {all(v.x), all(v.y), all(v.z)};
}

HWY_INLINE V3 operator+(const V3& a, const V3& b)
{
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

HWY_INLINE V3 operator*(V s, const V3& a)
{
    return {s * a.x, s * a.y, s * a.z};
}

HWY_INLINE V3 operator+(const Product<V3>& p, const V3& b)
{
    const Fused s = fused(p.factor);
    return {s * p.other.x + b.x, s * p.other.y + b.y, s * p.other.z + b.z};
}

HWY_INLINE V3 operator+(const V3& b, const Product<V3>& p)
{
    return p + b;
}

HWY_INLINE V3 operator-(const V3& a, const V3& b)
{
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

HWY_INLINE V dot(const V3& a, const V3& b)
{
    return fused(a.x) * b.x + (fused(a.y) * b.y + a.z * b.z);
}

HWY_INLINE V length(const V3& v)
{
    return hn::Sqrt(dot(v, v));
}

HWY_INLINE V3 cross(const V3& a, const V3& b)
{
    return {fused(a.y) * b.z - a.z * b.y, fused(a.z) * b.x - a.x * b.z,
            fused(a.x) * b.y - a.y * b.x};
}

HWY_INLINE V3 tangential(const V3& v, const V3& up)
{
    return v + fused(hn::Neg(dot(v, up))) * up;
}

template<class Places>
HWY_INLINE V3 read(const Places& places, const ConstRows3& rows)
{
    return {places.read(rows[0]), places.read(rows[1]), places.read(rows[2])};
}

template<class Places>
HWY_INLINE V3 read(const Places& places, const Rows3& rows)
{
    return {places.read(rows[0]), places.read(rows[1]), places.read(rows[2])};
}

template<class Places>
HWY_INLINE void write(const Places& places, const V3& value, const Rows3& rows)
{
    places.write(value.x, rows[0]);
    places.write(value.y, rows[1]);
    places.write(value.z, rows[2]);
}

//- The records of some neighbouring cells or edges
template<int nRows>
struct RecordRows
{
    const double* first;

    HWY_INLINE RecordRows(const Records<nRows>& records, const Contiguous& items)
        : first(records.values.data() + Records<nRows>::place(items.first, 0))
    {
    }

    //- Prefetch the records so many items on, for the first stage that reads them
    HWY_INLINE void prefetch(int ahead = 8 * packet) const
    {
#pragma GCC unroll 9
        for (std::ptrdiff_t row = 0; row < nRows; ++row)
            prefetchAhead(first + row * packet, sizeof(double) * nRows * (ahead & -packet));
    }

    HWY_INLINE V number(int row) const
    {
        return load(first + std::ptrdiff_t{row} * packet);
    }
    HWY_INLINE V3 vector(int row) const
    {
        return {number(row), number(row + 1), number(row + 2)};
    }
};

} // namespace sphereNumerics
