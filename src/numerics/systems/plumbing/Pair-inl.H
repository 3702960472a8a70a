// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/sweep/runs-inl.H"
#include "numerics/systems/plumbing/SideFrames.H"

namespace sphereNumerics::systems
{

//- A tangent vector, by its components along an axis and a quarter turn anticlockwise from that
struct Pair
{
    V x;
    V y;

    //- In the axes in which its own first axis has the components `axis`
    HWY_INLINE Pair outOf(const Pair& axis) const
    {
        return {fused(x) * axis.x - y * axis.y, fused(x) * axis.y + y * axis.x};
    }

    //- The inverse: in the axes that start with `axis`
    HWY_INLINE Pair into(const Pair& axis) const
    {
        return {fused(x) * axis.x + y * axis.y, fused(y) * axis.x - x * axis.y};
    }
};

//- The SideFrames of a vector of cells
struct FrameRows
{
    const float* first;

    template<class Cells>
    HWY_INLINE FrameRows(const SideFrames& frames, const Cells& cells)
        : first(frames.at(cells.self().whole.first, 0))
    {
    }

    HWY_INLINE V reach() const { return widened(first); }

    HWY_INLINE Pair operator()(int k, SideFrames::SideRow row) const
    {
        const float* const at = first + std::ptrdiff_t{packet} * SideFrames::rowOf(k, row);
        return {widened(at), widened(at + packet)};
    }
};

} // namespace sphereNumerics::systems
