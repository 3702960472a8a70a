// SPDX-License-Identifier: GPL-3.0-or-later
// A vector holds points of one cell, so no value of the stencil has to be gathered.
#include "numerics/core/highwayTargets.H"
#include "numerics/reconstruction/PolynomialReconstruction.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/reconstruction/evaluate.C"
#include <hwy/foreach_target.h>

#include "numerics/core/vectors-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

constexpr int blockSize = PolynomialReconstruction::blockSize;

template<bool regular>
HWY_INLINE void evaluateBlock(const PolynomialReconstruction::Block& block, const int* indices,
                              const double* u, double* states)
{
    const int* const places = indices + block.indices;
    const int* const stencils = places + std::ptrdiff_t{blockSize} * block.nPoints;
    for (int point = 0; regular && point < block.nPoints; ++point)
        prefetchAhead(states + places[point]);
    for (int point = 0; point < block.nPoints; point += lanes)
    {
        const std::ptrdiff_t rows =
            std::ptrdiff_t{point - point % packet} * block.stencilSize + point % packet;
        V sums[blockSize];
        for (V& sum : sums)
            sum = all(0);
        for (std::ptrdiff_t j = 0; j < block.stencilSize; ++j)
        {
            // Hidden from the compiler, which would otherwise use slower, indexed addresses.
            const double* shifted = u + stencils[j];
            if constexpr (regular) asm("" : "+r"(shifted));
#pragma GCC unroll 8
            for (int i = 0; i < blockSize; ++i)
            {
                const double average = regular ? shifted[i] : u[stencils[j * blockSize + i]];
                const V weights = load(block.weights[regular ? 0 : i] + rows + j * packet);
                sums[i] = hn::MulAdd(weights, all(average), sums[i]);
            }
        }
#pragma GCC unroll 8
        for (std::ptrdiff_t i = 0; i < blockSize; ++i)
        {
            Scattered{places + i * block.nPoints + point}.write(sums[i], states);
        }
    }
}

void evaluateAll(const PolynomialReconstruction& reconstruction,
                 const std::vector<const double*>& fields, const std::vector<EdgeStates*>& states)
{
    for (const PolynomialReconstruction::Block& block : reconstruction.blocks())
    {
        for (std::size_t f = 0; f < fields.size(); ++f)
        {
            if (block.regular)
            {
                evaluateBlock<true>(block, reconstruction.indices(), fields[f],
                                    states[f]->values.data());
            }
            else
            {
                evaluateBlock<false>(block, reconstruction.indices(), fields[f],
                                     states[f]->values.data());
            }
        }
    }
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(evaluateAll);

void PolynomialReconstruction::evaluate(const std::vector<const double*>& fields,
                                        const std::vector<EdgeStates*>& states) const
{
    HWY_DYNAMIC_DISPATCH(evaluateAll)(*this, fields, states);
}

} // namespace sphereNumerics
#endif
