// SPDX-License-Identifier: GPL-3.0-or-later
// Cartesian vectors, a vector of cells or edges at a time.
#if defined(SPHERE_VECTORS3_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SPHERE_VECTORS3_INL
#undef SPHERE_VECTORS3_INL
#else
#define SPHERE_VECTORS3_INL
#endif

#include "numerics/shallowWater/kernels.H"
#include "numerics/stepping/runs-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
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

HWY_INLINE V3 plus(const V3& a, const V3& b)
{
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

HWY_INLINE V3 times(V s, const V3& a)
{
    return {s * a.x, s * a.y, s * a.z};
}

//- s*a + b
HWY_INLINE V3 mulAdd(V s, const V3& a, const V3& b)
{
    return {hn::MulAdd(s, a.x, b.x), hn::MulAdd(s, a.y, b.y), hn::MulAdd(s, a.z, b.z)};
}

HWY_INLINE V3 minus(const V3& a, const V3& b)
{
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

HWY_INLINE V dot(const V3& a, const V3& b)
{
    return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
}

HWY_INLINE V3 cross(const V3& a, const V3& b)
{
    return {hn::MulSub(a.y, b.z, a.z * b.y), hn::MulSub(a.z, b.x, a.x * b.z),
            hn::MulSub(a.x, b.y, a.y * b.x)};
}

HWY_INLINE V3 tangential(const V3& v, const V3& up)
{
    return mulAdd(hn::Neg(dot(v, up)), up, v);
}

HWY_INLINE V read(const Contiguous& places, const Array& array)
{
    prefetchAhead(array.data() + places.first);
    return places.read(array.data());
}

HWY_INLINE V read(const Scattered& places, const Array& array)
{
    return places.read(array.data());
}

template<class Places>
HWY_INLINE V3 read(const Places& places, const shallowWater::Vectors& array)
{
    return {read(places, array[0]), read(places, array[1]), read(places, array[2])};
}

HWY_INLINE void write(const Contiguous& places, V value, Array& array)
{
    prefetchAhead(array.data() + places.first);
    places.write(value, array.data());
}

HWY_INLINE void write(const Contiguous& places, const V3& value, shallowWater::Vectors& array)
{
    write(places, value.x, array[0]);
    write(places, value.y, array[1]);
    write(places, value.z, array[2]);
}

//- What turns momentum into velocity: 1/depth, but falling to 0 with the depth once that is dry
HWY_INLINE V perDepth(V depth, V dryDepth)
{
    const V floor = hn::Max(depth, dryDepth);
    return hn::Max(depth, all(0)) / (floor * floor);
}

template<class Body>
HWY_INLINE void forAllCells(const Layout& layout, const Body& body)
{
    for (const Layout::Run& run : layout.cellRuns())
        forEachCell(layout, run, body);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
