// SPDX-License-Identifier: GPL-3.0-or-later
#define BOOST_UBLAS_NDEBUG

#include "numerics/sources/StiffCell.H"
#include "numerics/expressions/algebra.H"

#include <boost/numeric/odeint/stepper/rosenbrock4.hpp>

namespace sphereNumerics
{

//- The state is the fields, and then the time elapsed if the rates depend on it
struct StiffCell::Integration
{
    using Method = boost::numeric::odeint::rosenbrock4<double>;
    using State = Method::state_type;

    //- The tolerances of a step's error: relative to the value, and to the field's usual size
    static constexpr double relative = 1e-6;
    static constexpr double absolute = 1e-7;

    std::size_t n;
    std::vector<int> places;
    Program rates;
    Program jacobian;
    Method method;
    State state;
    State next;
    State error;
    State slopes;
    std::vector<double> derivatives;

    // The present cell's data
    double* variables = nullptr;
    const double* scales = nullptr;
    double start = 0;

    explicit Integration(const std::vector<Rate>& given) : n(given.size())
    {
        std::vector<Expression> all;
        bool timed = false;
        for (const Rate& rate : given)
        {
            places.push_back(rate.variable());
            all.push_back(rate.expression);
            timed = timed || rate.expression.uses(uses::time);
        }
        if (timed) places.push_back(variable::t);
        if (timed) all.emplace_back(1);
        std::vector<Expression> partials;
        for (const Expression& rate : all)
        {
            for (const int place : places)
                partials.push_back(derivative(rate, place));
        }
        rates = Program(all);
        jacobian = Program(partials);
        state = next = error = slopes = State(places.size());
        derivatives.resize(partials.size());
    }

    //- `clipped` takes a field that has just turned negative as 0
    void place(const State& at, bool clipped) const
    {
        for (std::size_t i = 0; i < n; ++i)
            variables[places[i]] = clipped && state[i] >= 0 ? std::max(at[i], 0.0) : at[i];
        if (places.size() > n) variables[variable::t] = start + at[n];
    }

    //- The first that is too large or no number, or else n
    std::size_t firstUnsound(const State& values) const
    {
        std::size_t i = 0;
        while (i < n && std::abs(values[i]) < largestValue)
            ++i;
        return i;
    }

    //- A trial may stray below 0, where a root has no value
    void findRates(const State& at, State& result) const
    {
        for (const bool clipped : {false, true})
        {
            place(at, clipped);
            rates.runOnce(variables, &result[0]);
            if (firstUnsound(result) == n) return;
        }
    }

    void findJacobian(const State& at, Method::matrix_type& result, State& byTime)
    {
        place(at, false);
        jacobian.runOnce(variables, derivatives.data());
        for (double& derivative : derivatives)
            derivative = std::isfinite(derivative) ? derivative : 0;
        std::copy(derivatives.begin(), derivatives.end(), &result(0, 0));
        byTime.clear();
    }

    double ownSlope(std::size_t i) const { return derivatives[i * (places.size() + 1)]; }

    //- Try a step, and return its greatest error over what is tolerated, with the rate that has it
    std::pair<double, std::size_t> attempt(double h)
    {
        const auto f = [this](const State& x, State& dx, double /*t*/) { findRates(x, dx); };
        const auto J = [this](const State& x, Method::matrix_type& m, double /*t*/, State& dt)
        { findJacobian(x, m, dt); };
        method.do_step(std::pair(f, J), state, 0.0, next, h, error);

        std::pair<double, std::size_t> worst{0, 0};
        for (std::size_t i = 0; i < n; ++i)
        {
            const double tolerated = relative * std::max(std::abs(state[i]), std::abs(next[i]))
                                     + absolute * scales[i] + 1e-300;

            // The method would damp a growth that is faster than its step.
            const bool outgrown =
                h * ownSlope(i) > 1 && h * std::abs(slopes[i]) > relative * std::abs(state[i]);
            const double excess = std::abs(error[i]) / tolerated;
            worst =
                std::max(worst, {outgrown || !std::isfinite(excess + next[i]) ? 1e6 : excess, i});
        }
        return worst;
    }

    //- A field whose rate is not negative at 0 cannot pass it. Mends a step that took it there by
    //  rounding, or by anything if `forced`; and returns false for any other.
    bool keepsSigns(bool forced)
    {
        const auto turned = [&](std::size_t i) { return state[i] >= 0 && next[i] < 0; };
        bool known = false;
        for (std::size_t i = 0; i < n; ++i)
        {
            if (!turned(i)) continue;
            if (!std::exchange(known, true))
            {
                place(next, true);
                rates.runOnce(variables, &error[0]);
            }
            if (error[i] < 0) continue;
            const double scale = scales[i] > 0 ? scales[i] : *std::max_element(scales, scales + n);
            if (!forced && -next[i] > 1e-14 * std::max(scale, state[i])) return false;
            next[i] = 0;
        }
        return true;
    }

    std::optional<Failure> advance(double duration)
    {
        constexpr int mostSteps = 100000;
        double elapsed = 0;
        double h = duration;
        findRates(state, slopes);
        for (int step = 0;; ++step)
        {
            if (firstUnsound(slopes) < n)
                return Failure{firstUnsound(slopes), start + elapsed, "is not finite"};
            const bool last = h >= duration - elapsed;
            if (last) h = duration - elapsed;
            const auto [excess, worst] = attempt(h);

            // No step is short enough for a rate that jumps.
            const bool jump = h < 1e-13 * duration && h * std::abs(ownSlope(worst)) < 1e-3
                              && firstUnsound(next) == n;
            const bool accepted = (excess <= 1 || jump) && keepsSigns(jump);
            if (accepted)
            {
                state.swap(next);
                elapsed += h;
                if (firstUnsound(state) < n)
                    return Failure{firstUnsound(state), start + elapsed,
                                   "makes its field infinite"};
                if (last) return std::nullopt;
                findRates(state, slopes);
            }
            const double factor = 0.9 / std::sqrt(std::sqrt(excess + 1e-10));
            h *= accepted ? std::clamp(factor, jump ? 2 : 0.9, 10.0) : std::clamp(factor, 0.1, 0.5);
            if (h < 1e-15 * elapsed || h < 1e-60 * duration)
                return Failure{worst, start + elapsed,
                               "makes its field infinite, or is not finite,"};
            if (step == mostSteps)
                return Failure{worst, start + elapsed, "switches or oscillates too fast to follow"};
        }
    }
};

StiffCell::StiffCell(const std::vector<Rate>& rates)
    : integration_(std::make_unique<Integration>(rates))
{
}

StiffCell::~StiffCell() = default;

std::optional<StiffCell::Failure> StiffCell::advance(std::vector<double>& variables,
                                                     const std::vector<double>& scales, double from,
                                                     double to)
{
    Integration& cell = *integration_;
    cell.variables = variables.data();
    cell.scales = scales.data();
    cell.start = from;
    for (std::size_t i = 0; i < cell.places.size(); ++i)
        cell.state[i] = i < cell.n ? variables[cell.places[i]] : 0;
    const auto failure = cell.advance(to - from);
    cell.place(cell.state, false);
    return failure;
}

} // namespace sphereNumerics
