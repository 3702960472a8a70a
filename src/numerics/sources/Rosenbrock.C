// SPDX-License-Identifier: GPL-3.0-or-later
// With the Jacobian J of the rates f, and Boost's coefficients, each stage solves
//
//     (1/(gamma h) - J) g_s = f(x + sum of a_sk g_k) + sum of c_sk g_k/h.
//
// The last stage is both the last correction and the estimate of the error.
#include "numerics/sources/Rosenbrock.H"
#include "numerics/core/vectors-inl.H"
#include "numerics/expressions/algebra.H"

#include <boost/numeric/odeint/stepper/rosenbrock4.hpp>

namespace sphereNumerics
{
namespace
{

constexpr std::size_t nRosenbrockStages = 6;
const boost::numeric::odeint::default_rosenbrock_coefficients<double> table;

using StageWeights = std::array<std::array<double, nRosenbrockStages>, nRosenbrockStages + 1>;

// clang-format off
const StageWeights ofValues{{{}, {table.a21}, {table.a31, table.a32}, {table.a41, table.a42, table.a43},
                             {table.a51, table.a52, table.a53, table.a54},
                             {table.a51, table.a52, table.a53, table.a54, 1},
                             {table.a51, table.a52, table.a53, table.a54, 1, 1}}};
const StageWeights ofSlopes{{{}, {table.c21}, {table.c31, table.c32}, {table.c41, table.c42, table.c43},
                             {table.c51, table.c52, table.c53, table.c54},
                             {table.c61, table.c62, table.c63, table.c64, table.c65}}};
// clang-format on

HWY_INLINE void swapWhere(Mask where, double* a, double* b)
{
    const V first = load(a);
    store(hn::IfThenElse(where, load(b), first), a);
    store(hn::IfThenElse(where, first, load(b)), b);
}

std::vector<int> placesOf(const std::vector<Rate>& rates)
{
    std::vector<int> places;
    bool timed = false;
    for (const Rate& rate : rates)
    {
        places.push_back(rate.variable());
        timed = timed || rate.expression.uses(uses::time);
    }
    if (timed) places.push_back(variable::t);
    return places;
}

//- With `by`, their derivatives by each of those variables, row by row
Program programOfRates(const std::vector<Rate>& rates, std::size_t size,
                       const std::vector<int>& by = {})
{
    std::vector<Expression> all;
    for (std::size_t i = 0; i < size; ++i)
    {
        const Expression rate = i < rates.size() ? rates[i].expression : Expression(1);
        if (by.empty()) all.push_back(rate);
        for (const int place : by)
            all.push_back(derivative(rate, place));
    }
    return Program(all);
}

std::vector<int> othersOf(const Program& rates, const std::vector<int>& places, int nArrays)
{
    std::vector<int> others;
    for (int other = variable::nNamed; other < variable::nNamed + nArrays; ++other)
    {
        if (rates.reads(other) && std::count(places.begin(), places.end(), other) == 0)
            others.push_back(other);
    }
    return others;
}

} // namespace

Rosenbrock::Rosenbrock(const std::vector<Rate>& rates, int nArrays)
    : places_(placesOf(rates)), nFields_(rates.size()), rates_(programOfRates(rates, size())),
      jacobian_(programOfRates(rates, size(), places_)), factors_(size() * size()), pivots_(size()),
      stages_(nRosenbrockStages * size()), trialSlopes_(size()), state(size()),
      others(othersOf(rates_, places_, nArrays)), given(others.size() + 1), slopes(size()),
      ownSlopes(size()), next(size())
{
}

void Rosenbrock::place(const Program& program, const BlockRows& at, int count) const
{
    for (std::size_t r = 0; r < size(); ++r)
    {
        double* const block = program.blockOf(places_[r]);
        const V origin = all(r < nFields_ ? 0 : start_);
        for (int i = 0; i < count; i += lanes)
            store(origin + load(at[r] + i), block + i);
    }
}

void Rosenbrock::findRates(const BlockRows& at, bool clipped, int count, BlockRows& result) const
{
    const auto clip = [&](int i, Mask where)
    {
        for (std::size_t r = 0; r < nFields_; ++r)
        {
            const V value = load(at[r] + i);
            store(hn::IfThenElse(hn::And(where, load(state[r] + i) >= all(0)), positivePart(value),
                                 value),
                  rates_.blockOf(places_[r]) + i);
        }
    };
    place(rates_, at, count);
    for (int i = 0; clipped && i < count; i += lanes)
        clip(i, hn::FirstN(Tag(), lanes));
    rates_.runBlock(count);

    // A trial may stray below 0, where a root has no value.
    bool strayed = false;
    for (int i = 0; !clipped && i < count; i += lanes)
    {
        Mask sound = hn::FirstN(Tag(), lanes);
        for (std::size_t r = 0; r < nFields_; ++r)
            sound = hn::And(sound, hn::Abs(load(rates_.resultBlock(r) + i)) < all(largestValue));
        if (hn::AllTrue(Tag(), sound)) continue;
        clip(i, hn::Not(sound));
        strayed = true;
    }
    if (strayed) rates_.runBlock(count);
    for (std::size_t r = 0; r < size(); ++r)
    {
        for (int i = 0; i < count; i += lanes)
            store(load(rates_.resultBlock(r) + i), result[r] + i);
    }
}

//- Gauss's elimination, in which each cell has its own pivots. The diagonal keeps its inverses.
void Rosenbrock::factorise(int count)
{
    const std::size_t n = size();
    for (int i = 0; i < count; i += lanes)
    {
        const auto at = [&](std::size_t row, std::size_t column)
        { return factors_[row * n + column] + i; };
        const V shift = all(1 / table.gamma) / load(lengths() + i);
        for (std::size_t k = 0; k < n * n; ++k)
        {
            const V found = load(jacobian_.resultBlock(k) + i);
            const V slope = hn::IfThenElseZero(hn::Abs(found) < all(HUGE_VAL), found);
            const bool diagonal = k % (n + 1) == 0;
            if (diagonal) store(slope, ownSlopes[k / (n + 1)] + i);
            store(diagonal ? shift - slope : hn::Neg(slope), factors_[k] + i);
        }
        for (std::size_t k = 0; k < n; ++k)
        {
            V pivot = all(double(k));
            V greatest = hn::Abs(load(at(k, k)));
            for (std::size_t row = k + 1; row < n; ++row)
            {
                pivot =
                    hn::IfThenElse(hn::Abs(load(at(row, k))) > greatest, all(double(row)), pivot);
                greatest = hn::Max(greatest, hn::Abs(load(at(row, k))));
            }
            store(pivot, pivots_[k] + i);
            for (std::size_t row = k + 1; row < n; ++row)
            {
                const Mask chosen = pivot == all(double(row));
                for (std::size_t column = k; column < n && any(chosen); ++column)
                    swapWhere(chosen, at(k, column), at(row, column));
            }
            const V inverse = all(1) / load(at(k, k));
            store(inverse, at(k, k));
            for (std::size_t row = k + 1; row < n; ++row)
            {
                const V multiple = load(at(row, k)) * inverse;
                store(multiple, at(row, k));
                for (std::size_t column = k + 1; column < n; ++column)
                    store(load(at(row, column)) - fused(multiple) * load(at(k, column)),
                          at(row, column));
            }
        }
    }
}

void Rosenbrock::solve(std::size_t stage, int count)
{
    const std::size_t n = size();
    const auto g = [&](std::size_t row) { return stages_[row * nRosenbrockStages + stage]; };
    const auto subtract = [&](std::size_t row, std::size_t k)
    {
        for (int i = 0; i < count; i += lanes)
            store(load(g(row) + i) - fused(load(factors_[row * n + k] + i)) * load(g(k) + i),
                  g(row) + i);
    };
    for (std::size_t k = 0; k < n; ++k)
    {
        for (std::size_t row = k + 1; row < n; ++row)
        {
            for (int i = 0; i < count; i += lanes)
                swapWhere(load(pivots_[k] + i) == all(double(row)), g(k) + i, g(row) + i);
        }
        for (std::size_t row = k + 1; row < n; ++row)
            subtract(row, k);
    }
    for (std::size_t row = n; row-- > 0;)
    {
        for (std::size_t k = row + 1; k < n; ++k)
            subtract(row, k);
        for (int i = 0; i < count; i += lanes)
            store(load(g(row) + i) * load(factors_[row * (n + 1)] + i), g(row) + i);
    }
}

void Rosenbrock::findVerdicts(const double* scales, int count)
{
    // Relative to the value, and to the field's usual size
    constexpr double relative = 1e-6;
    constexpr double absolute = 1e-7;
    for (int i = 0; i < count; i += lanes)
    {
        const V h = load(lengths() + i);
        V greatest = all(0);
        V worst = all(0);
        for (std::size_t r = 0; r < nFields_; ++r)
        {
            const V before = hn::Abs(load(state[r] + i));
            const V after = hn::Abs(load(next[r] + i));
            const V error = hn::Abs(load(stages_[(r + 1) * nRosenbrockStages - 1] + i));
            const V share =
                error
                / (fused(relative) * hn::Max(before, after) + all(absolute * scales[r] + 1e-300));

            // The method would damp a growth that is faster than its step.
            const Mask outgrown =
                hn::And(h * load(ownSlopes[r] + i) > all(1),
                        h * hn::Abs(load(slopes[r] + i)) > all(relative) * before);
            const V counted = hn::IfThenElse(hn::AndNot(outgrown, share + after < all(HUGE_VAL)),
                                             share, all(1e6));
            worst = hn::IfThenElse(counted >= greatest, all(double(r)), worst);
            greatest = hn::Max(greatest, counted);
        }
        store(greatest, verdicts[excess] + i);
        store(worst, verdicts[worstRate] + i);
        store(all(0.9) / hn::Sqrt(hn::Sqrt(greatest + all(1e-10))), verdicts[stretch] + i);
    }
}

HWY_FLATTEN void Rosenbrock::step(const double* scales, int count)
{
    for (const Program* program : {&rates_, &jacobian_})
    {
        for (std::size_t k = 0; k < others.size(); ++k)
            std::copy_n(given[k], count, program->blockOf(others[k]));
    }
    place(jacobian_, state, count);
    jacobian_.runBlock(count);
    factorise(count);

    std::array<double, Program::block> perLength{};
    for (int i = 0; i < count; i += lanes)
        store(all(1) / load(lengths() + i), &perLength[i]);
    const auto sum = [&](const StageWeights& weights, std::size_t stage, std::size_t r, int i)
    {
        V result = all(0);
        for (std::size_t k = 0; k < stage; ++k)
            result =
                result + fused(weights[stage][k]) * load(stages_[r * nRosenbrockStages + k] + i);
        return result;
    };
#pragma GCC unroll 6
    for (std::size_t stage = 0; stage < nRosenbrockStages; ++stage)
    {
        BlockRows& rates = stage == 0 ? slopes : trialSlopes_;
        findRates(stage == 0 ? state : next, false, count, rates);
        for (std::size_t r = 0; r < size(); ++r)
        {
            for (int i = 0; i < count; i += lanes)
                store(load(rates[r] + i) + fused(load(&perLength[i])) * sum(ofSlopes, stage, r, i),
                      stages_[r * nRosenbrockStages + stage] + i);
        }
        solve(stage, count);
        for (std::size_t r = 0; r < size(); ++r)
        {
            for (int i = 0; i < count; i += lanes)
                store(load(state[r] + i) + sum(ofValues, stage + 1, r, i), next[r] + i);
        }
    }
    findVerdicts(scales, count);
}

} // namespace sphereNumerics
