// SPDX-License-Identifier: GPL-3.0-or-later
// The vector type of the target being compiled, and the ways to reach an array with it.
// Highway includes each -inl.H file once a target, hence the toggling guard.
#if defined(SPHERE_VECTORS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SPHERE_VECTORS_INL
#undef SPHERE_VECTORS_INL
#else
#define SPHERE_VECTORS_INL
#endif

#include "numerics/core/Array.H"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, packet>;
using IndexTag = hn::RebindToSigned<Tag>;
using V = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
using Indices = hn::Vec<IndexTag>;
constexpr int lanes = static_cast<int>(hn::MaxLanes(Tag()));

HWY_INLINE V all(double value)
{
    return hn::Set(Tag(), value);
}

HWY_INLINE V load(const double* from)
{
    return hn::LoadU(Tag(), from);
}

HWY_INLINE void store(V value, double* to)
{
    hn::StoreU(value, Tag(), to);
}

HWY_INLINE Indices loadIndices(const int* from)
{
    return hn::PromoteTo(IndexTag(), hn::LoadU(hn::Rebind<int32_t, Tag>(), from));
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

//- min(allowed/wanted, 1) for values that are not negative; 0 if nothing is wanted
HWY_INLINE V fraction(V allowed, V wanted)
{
    return hn::Min(allowed, wanted) / hn::Max(wanted, all(1e-300));
}

//- A vector's lanes as plain numbers, for the rare cases that scalar code finishes
struct Unpacked
{
    double lane[lanes] = {};

    explicit Unpacked(V value) { store(value, lane); }
    explicit Unpacked(Mask mask) : Unpacked(hn::IfThenElseZero(mask, all(1))) {}
    V packed() const { return load(lane); }
};

//- Neighbouring places in an array
struct Contiguous
{
    std::ptrdiff_t first;

    HWY_INLINE V read(const double* array) const { return load(array + first); }
    HWY_INLINE void write(V value, double* array) const { store(value, array + first); }
};

//- Any places in an array
struct Scattered
{
    Indices index;

    HWY_INLINE V read(const double* array) const { return hn::GatherIndex(Tag(), array, index); }

    HWY_INLINE void write(V value, double* array) const
    {
        hn::ScatterIndex(value, Tag(), array, index);
    }
};

//- The same places in several arrays that lie a fixed distance apart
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

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
