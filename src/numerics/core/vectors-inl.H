// SPDX-License-Identifier: GPL-3.0-or-later
// The vector type of the instruction set being compiled for, and its ways to reach an array.
// A .C file that includes any -inl.H file is a kernel: see vectorTargets.H.
#pragma once

#include "numerics/core/Array.H"

// Highway's emulated vectors, or SSE, would take the place of its scalar code.
#define HWY_BROKEN_EMU128 1
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_NEON | HWY_SCALAR))
#define HWY_COMPILE_ONLY_STATIC
#include <hwy/highway.h>

#include <cstdint>
#include <utility>

namespace sphereNumerics
{

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, packet>;
using V = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
constexpr int lanes = static_cast<int>(hn::MaxLanes(Tag()));

HWY_INLINE V all(double value)
{
    return hn::Set(Tag(), value);
}

//- A factor whose product is not rounded before it is added: fused(a)*b + c is one operation.
//  The compiler may fuse nothing itself, so a formula has the same bits in every loop.
struct Fused
{
    V value;
};

template<class Other>
struct Product
{
    V factor;
    Other other;
};

HWY_INLINE Fused fused(V value)
{
    return {value};
}

HWY_INLINE Fused fused(double value)
{
    return {all(value)};
}

template<class Other>
HWY_INLINE Product<Other> operator*(Fused a, const Other& b)
{
    return {a.value, b};
}

HWY_INLINE V operator+(const Product<V>& p, V c)
{
    return hn::MulAdd(p.factor, p.other, c);
}

HWY_INLINE V operator+(V c, const Product<V>& p)
{
    return p + c;
}

HWY_INLINE V operator-(V c, const Product<V>& p)
{
    return hn::NegMulAdd(p.factor, p.other, c);
}

HWY_INLINE V operator-(const Product<V>& p, V c)
{
    return hn::MulSub(p.factor, p.other, c);
}

HWY_INLINE V positivePart(V value)
{
    return hn::Max(value, all(0));
}

HWY_INLINE V negativePart(V value)
{
    return hn::Min(value, all(0));
}

HWY_INLINE V load(const double* from)
{
    return hn::LoadU(Tag(), from);
}

HWY_INLINE V widened(const float* from)
{
    return hn::PromoteTo(Tag(), hn::LoadU(hn::Rebind<float, Tag>(), from));
}

HWY_INLINE void store(V value, double* to)
{
    hn::StoreU(value, Tag(), to);
}

HWY_INLINE bool any(Mask mask)
{
    return !hn::AllFalse(Tag(), mask);
}

HWY_INLINE double sumOf(V value)
{
    return hn::GetLane(hn::SumOfLanes(Tag(), value));
}

HWY_INLINE double greatestOf(V value)
{
    return hn::GetLane(hn::MaxOfLanes(Tag(), value));
}

//- min(allowed/wanted, 1), for values that are not negative. Mostly that needs no division.
HWY_INLINE V fraction(V allowed, V wanted)
{
    const Mask scarce = allowed < wanted;
    return any(scarce) ? hn::IfThenElse(scarce, allowed / wanted, all(1)) : all(1);
}

//- min(part/whole, 1), but 0 if both are 0. There is no division while `part` is 0.
HWY_INLINE V ramp(V part, V whole)
{
    const Mask begun = part > all(0);
    return any(begun) ? hn::IfThenElseZero(begun, fraction(part, whole)) : all(0);
}

//- A vector's lanes as plain numbers, for the rare cases that scalar code finishes
struct Unpacked
{
    double lane[lanes] = {};

    explicit Unpacked(V value) { store(value, lane); }
    explicit Unpacked(Mask mask) : Unpacked(hn::IfThenElseZero(mask, all(1))) {}
    V packed() const { return load(lane); }
};

//- For loops that stream through more arrays than a processor's own prefetcher follows
HWY_INLINE void prefetchAhead(const void* at, std::uintptr_t bytes = 512)
{
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the address may lie beyond the array
    __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(at) + bytes),
                       0, 2);
}

//- Neighbouring places in an array
struct Contiguous
{
    std::ptrdiff_t first;

    HWY_INLINE V read(const double* array) const { return load(array + first); }
    HWY_INLINE void write(V value, double* array) const { store(value, array + first); }
};

//- Any places in an array, modulo mask + 1.
//  By plain loads and stores: many processors' gather instructions have been made several times
//  slower by microcode updates, and on the others they gain little.
struct Scattered
{
    const int* index;
    unsigned mask = ~consecutive;

    using Lanes = double __attribute__((vector_size(lanes * sizeof(double))));

    HWY_INLINE std::size_t at(int lane) const { return static_cast<unsigned>(index[lane]) & mask; }

    template<int... lane>
    HWY_INLINE V read(const double* array, std::integer_sequence<int, lane...> /*all*/) const
    {
        const Lanes values{array[at(lane)]...};
        return load(reinterpret_cast<const double*>(&values));
    }

    HWY_INLINE V read(const double* array) const
    {
        if (index[0] < 0) return load(array + at(0));
        return read(array, std::make_integer_sequence<int, lanes>());
    }

    HWY_INLINE void write(V value, double* array) const
    {
        if (index[0] < 0) return store(value, array + at(0));
        const Unpacked values(value);
#pragma GCC unroll 8
        for (int lane = 0; lane < lanes; ++lane)
            array[at(lane)] = values.lane[lane];
    }
};

//- One set of places in several arrays that lie a fixed distance apart
template<class Places>
struct Rows
{
    const double* first;
    std::ptrdiff_t stride;
    Places places;

    HWY_INLINE V operator()(int row) const { return places.read(first + row * stride); }
};

template<class Places>
HWY_INLINE Rows<Places> rows(const double* first, std::ptrdiff_t stride, Places places)
{
    return {first, stride, places};
}

} // namespace sphereNumerics
