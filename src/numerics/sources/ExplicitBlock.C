// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/sources/ExplicitBlock.H"
#include "numerics/core/vectors-inl.H"
#include "numerics/expressions/algebra.H"

#include <boost/numeric/odeint/stepper/runge_kutta_cash_karp54.hpp>

namespace sphereNumerics
{
namespace
{

namespace odeint = boost::numeric::odeint;

//- The weights of the slopes so far, for the stage after one; after the last, for the result
template<int stage>
auto weightsAfter()
{
    using All = std::tuple<odeint::rk54_ck_coefficients_a1<>, odeint::rk54_ck_coefficients_a2<>,
                           odeint::rk54_ck_coefficients_a3<>, odeint::rk54_ck_coefficients_a4<>,
                           odeint::rk54_ck_coefficients_a5<>, odeint::rk54_ck_coefficients_b<>>;
    return std::tuple_element_t<stage, All>();
}

//- The slopes' rows are a block apart
template<std::size_t n>
HWY_INLINE V weightedSum(V start, const boost::array<double, n>& weights, double dt,
                         const double* slopes)
{
#pragma GCC unroll 6
    for (std::size_t k = 0; k < n; ++k)
    {
        if (weights[k] != 0)
            start = start + fused(dt * weights[k]) * load(slopes + k * Program::block);
    }
    return start;
}

std::vector<Expression> withTimeHoisted(const std::vector<Rate>& rates,
                                        std::vector<Expression>& timed, int first)
{
    std::vector<Expression> expressions;
    expressions.reserve(rates.size());
    for (const Rate& rate : rates)
        expressions.push_back(hoist(rate.expression, uses::further, timed, first));
    return expressions;
}

} // namespace

ExplicitBlock::ExplicitBlock(const std::vector<Rate>& rates, int nArrays)
    : nArrays_(nArrays), rates_(withTimeHoisted(rates, timed_, variable::nNamed + nArrays)),
      ofTime_(timed_), timedValues_(nStages * timed_.size()), before_(rates.size()),
      slopes_(nStages * rates.size())
{
    for (const Rate& rate : rates)
        fields_.push_back(rate.field);
}

void ExplicitBlock::startStep(double from, double to)
{
    // Just inside the step, so that a rate which switches at either end is seen as constant
    const double margin = 1e-14 * std::max(std::abs(from), std::abs(to));
    dt_ = to - from;
    for (std::size_t stage = 0; stage < nStages; ++stage)
    {
        std::array<double, variable::nNamed> variables{};
        variables[variable::t] = std::min(
            std::max(from + odeint::rk54_ck_coefficients_c<>()[stage] * dt_, from + margin),
            to - margin);
        ofTime_.run(variables, timedValues_.data() + stage * timed_.size());
    }
}

template<int stage>
HWY_INLINE void ExplicitBlock::takeStage(int count)
{
    for (std::size_t k = 0; k < timed_.size(); ++k)
        std::fill_n(rates_.blockOf(variable::nNamed + nArrays_ + int(k)), Program::block,
                    timedValues_[stage * timed_.size() + k]);
    rates_.runBlock(count);
    for (std::size_t r = 0; r < fields_.size(); ++r)
    {
        const double* const found = rates_.resultBlock(r);
        double* const slope = slopes_[nStages * r + stage];
        for (int i = 0; i < count; i += lanes)
            store(load(found + i), slope + i);
    }
    if constexpr (stage + 1 < nStages)
    {
        const auto weights = weightsAfter<stage>();
        const double dt = dt_;
        for (std::size_t r = 0; r < fields_.size(); ++r)
        {
            if (!rates_.reads(variable::nNamed + fields_[r])) continue;
            double* const trial = rates_.blockOf(variable::nNamed + fields_[r]);
            const double* const before = before_[r];
            const double* const slopes = slopes_[nStages * r];
            for (int i = 0; i < count; i += lanes)
                store(weightedSum(load(before + i), weights, dt, slopes + i), trial + i);
        }
        takeStage<stage + 1>(count);
    }
}

HWY_FLATTEN void ExplicitBlock::advance(const std::vector<double*>& arrays,
                                        const std::vector<double>& scales, int first, int count,
                                        std::vector<int>& left)
{
    for (int a = 0; a < nArrays_; ++a)
    {
        if (rates_.reads(variable::nNamed + a))
            std::copy_n(arrays[a] + first, count, rates_.blockOf(variable::nNamed + a));
    }
    for (std::size_t r = 0; r < fields_.size(); ++r)
        std::copy_n(arrays[fields_[r]] + first, count, before_[r]);
    takeStage<0>(count);

    // The results take the place of the first slopes.
    const auto weights = weightsAfter<nStages - 1>();
    const odeint::rk54_ck_coefficients_db<> errorWeights;
    const double dt = dt_;
    for (int i = 0; i < count; i += lanes)
    {
        Mask good = hn::FirstN(Tag(), lanes);
        for (std::size_t r = 0; r < fields_.size(); ++r)
        {
            double* const slopes = slopes_[nStages * r] + i;
            const V before = load(before_[r] + i);
            const V after = weightedSum(before, weights, dt, slopes);
            const V error = weightedSum(all(0), errorWeights, dt, slopes);
            const Mask accurate =
                hn::Abs(error) <= fused(1e-7) * hn::Abs(after) + all(1e-12 * scales[r]);
            good =
                hn::And(hn::And(good, accurate), hn::And(hn::Or(before < all(0), after >= all(0)),
                                                         hn::Abs(after) < all(largestValue)));
            store(after, slopes);
        }
        if (hn::AllTrue(Tag(), good)) continue;
        const Unpacked kept(good);
        for (int lane = 0; lane < std::min(lanes, count - i); ++lane)
        {
            if (kept.lane[lane] != 0) continue;
            left.push_back(first + i + lane);
            for (std::size_t r = 0; r < fields_.size(); ++r)
                slopes_[nStages * r][i + lane] = before_[r][i + lane];
        }
    }
    for (std::size_t r = 0; r < fields_.size(); ++r)
        std::copy_n(slopes_[nStages * r], count, arrays[fields_[r]] + first);
}

} // namespace sphereNumerics
