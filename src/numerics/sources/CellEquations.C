// SPDX-License-Identifier: GPL-3.0-or-later
// Most cells need only one explicit step, which a block of them takes together, on vectors. Those
// in which its error is too large are then done again, one by one, by the stiff solver.
#include "numerics/sources/CellEquations.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/algebra.H"
#include "numerics/expressions/sampling.H"

#include <boost/numeric/odeint/stepper/runge_kutta_cash_karp54.hpp>

namespace sphereNumerics
{
namespace
{

Program programOf(const std::vector<Rate>& rates)
{
    std::vector<Expression> expressions;
    expressions.reserve(rates.size());
    for (const Rate& rate : rates)
        expressions.push_back(rate.expression);
    return Program(expressions);
}

//- The stiff solver looks into every change of sign
bool goodEnough(double before, double after, double error, double scale)
{
    return std::abs(error) <= 1e-7 * std::abs(after) + 1e-12 * scale && (before < 0 || after >= 0)
           && std::abs(after) < largestValue;
}

} // namespace

void reportRate(const Rate& rate, const std::string& does, double t, const Vec3& place)
{
    throw Error(text(rate.name, ' ', does, " at t = ", t, ", ", describe(place),
                     ". Change it, or guard it with c ? a : b."));
}

CellEquations::CellEquations(const OrderedMesh& mesh, std::vector<Rate> rates, int nFields)
    : mesh_(mesh), nFields_(nFields), rates_(hoisted(std::move(rates))),
      program_(programOf(rates_)), stiff_(rates_)
{
}

std::vector<Rate> CellEquations::hoisted(std::vector<Rate> rates)
{
    std::vector<Expression> parts;
    for (Rate& rate : rates)
        rate.expression =
            hoist(rate.expression, uses::time | uses::further, parts, variable::nNamed + nFields_);
    fixed_ = valuesAt(parts, mesh_.centroids());
    return rates;
}

void CellEquations::advance(const Stretches& cells, const std::vector<double*>& fields,
                            const std::vector<double>& scales, double from, double to)
{
    const QuietFloatingPoint quiet;
    constexpr std::size_t block = Program::block;
    const std::size_t nCells = mesh_.nCells();
    std::vector<const double*> arrays(fields.begin(), fields.end());
    for (std::size_t at = 0; at < fixed_.size(); at += nCells)
        arrays.push_back(&fixed_[at]);

    using Block = std::vector<double>;
    boost::numeric::odeint::runge_kutta_cash_karp54<Block> method;
    Block before(rates_.size() * block);
    Block after(before.size());
    Block errors(before.size());
    Block times(block);
    std::vector<const double*> variables(variable::nNamed + arrays.size(), times.data());
    std::vector<double> ofCell(variables.size());

    const auto advanceBlock = [&](std::size_t first, std::size_t count)
    {
        for (std::size_t i = 0; i < arrays.size(); ++i)
            variables[variable::nNamed + i] = arrays[i] + first;
        for (std::size_t r = 0; r < rates_.size(); ++r)
            std::copy_n(fields[rates_[r].field] + first, count, &before[r * block]);
        const auto findRates = [&](const Block& values, Block& result, double t)
        {
            // Just inside the step, so that a rate which switches at either end is seen as constant
            const double margin = 1e-14 * std::max(std::abs(from), std::abs(to));
            std::fill(times.begin(), times.end(),
                      std::min(std::max(t, from + margin), to - margin));
            for (std::size_t r = 0; r < rates_.size(); ++r)
                variables[rates_[r].variable()] = &values[r * block];
            program_.run(variables.data(), count, result.data(), block);
        };
        method.do_step(std::cref(findRates), before, from, after, to - from, errors);

        for (std::size_t i = 0, cell = first; i < count; ++i, ++cell)
        {
            bool good = true;
            for (std::size_t r = 0, at = i; r < rates_.size(); ++r, at += block)
                good = good && goodEnough(before[at], after[at], errors[at], scales[r]);
            if (!good && mesh_.owned(static_cast<int>(cell)))
            {
                for (std::size_t a = 0; a < arrays.size(); ++a)
                    ofCell[variable::nNamed + a] = arrays[a][cell];
                if (const auto failure = stiff_.advance(ofCell, scales, from, to))
                {
                    reportRate(rates_[failure->rate], failure->what, failure->time,
                               mesh_.centroid(static_cast<int>(cell)));
                }
            }
            for (std::size_t r = 0; r < rates_.size(); ++r)
                fields[rates_[r].field][cell] =
                    good ? after[r * block + i] : ofCell[rates_[r].variable()];
        }
    };
    for (const auto& [start, end] : cells)
    {
        for (std::size_t first = start; first < std::size_t(end); first += block)
            advanceBlock(first, std::min(block, end - first));
    }
}

} // namespace sphereNumerics
