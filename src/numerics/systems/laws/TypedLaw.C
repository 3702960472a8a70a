// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/systems/laws/TypedLaw.H"

#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/algebra.H"
#include "numerics/expressions/sampling.H"

#include <algorithm>

namespace sphereNumerics::systems
{

namespace
{

//- The n real eigenvalues of a matrix A lie within sqrt(n - 1) standard deviations of their mean
//  (Laguerre's inequality). Traces give both, so neither the fields' units nor a drift matter:
//
//      mean = tr(A)/n,    variance = tr((A - mean)^2)/n.
std::vector<Expression> boundsOnEigenvalues(std::vector<Expression> matrix, int n)
{
    Expression trace;
    for (int i = 0; i < n; ++i)
        trace = trace + matrix[i * n + i];
    const Expression mean = trace / n;
    for (int i = 0; i < n; ++i)
        matrix[i * n + i] = matrix[i * n + i] - mean;

    Expression squares;
    for (int i = 0; i < n; ++i)
    {
        for (int j = i; j < n; ++j)
            squares = squares
                      + (i == j ? 1 : 2)
                            * Expression::make(Op::chain, matrix[i * n + j], matrix[j * n + i]);
    }
    const Expression reach =
        Expression::make(Op::sqrt, Expression::make(Op::abs, (n - 1.0) / n * squares));
    return n == 1 ? std::vector{mean, mean} : std::vector{mean - reach, mean + reach};
}

} // namespace

Expression Formulas::expanded(const Expression& e) const
{
    std::map<int, Expression> known;
    for (std::size_t i = 0; i < lets.size(); ++i)
        known.emplace(letVariable(i), substitute(lets[i], known));
    return substitute(e, known);
}

bool Formulas::hasDirection(const Expression& e, const std::vector<Law::Field>& fields) const
{
    const QuietFloatingPoint quiet;
    const Program program({expanded(e)});
    std::vector<int> pairs{normalVariable()};
    for (const Law::Field& field : fields)
    {
        if (field.isVector) pairs.push_back(variable::nNamed + field.first);
    }

    // Among these states, some have vectors so small that a gas would have a pressure.
    for (int trial = 0; trial < 24; ++trial)
    {
        std::vector<double> values(mapVariable(nMaps));
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = 1 + 0.5 * std::sin(1.7 * trial + 2.3 * double(i));
        std::array<double, 2> results{};
        for (const int turn : {0, 1})
        {
            for (const int first : pairs)
            {
                const double size = first == normalVariable() ? 1 : std::exp2(2 - trial / 2);
                values[first] = size * std::cos(first + trial + 2 * turn);
                values[first + 1] = size * std::sin(first + trial + 2 * turn);
            }
            program.runOnce(values.data(), &results[turn]);
        }
        if (std::abs(results[0] - results[1]) > 1e-8 * (std::abs(results[0]) + 1e-6)) return true;
    }
    return false;
}

TypedLaw::TypedLaw(std::vector<Field> ofState, std::vector<std::string> ofPositives,
                   Formulas formulas)
    : formulas_(std::move(formulas)), times_(Program::block)
{
    fields = std::move(ofState);
    positiveNames = std::move(ofPositives);
    hasContact = formulas_.contact.has_value();

    const int firstPart = formulas_.mapVariable(formulas_.nMaps);
    const auto hoisted = [&](const Expression& e)
    { return hoist(e, uses::time | uses::further, parts_, firstPart); };
    for (Expression& let : formulas_.lets)
        let = hoisted(let);

    std::vector<Expression> all;
    const auto prepared = [&](std::vector<Expression> list)
    {
        for (Expression& e : list)
            all.push_back(e = formulas_.expanded(hoisted(e)));
        return list;
    };
    std::vector<Expression> rows = prepared(formulas_.across);
    std::vector<Expression> matrix;
    for (const Expression& e : rows)
    {
        for (int j = 0; j < size(); ++j)
            matrix.push_back(derivative(e, variable::nNamed + j));
    }
    jacobian_ = Program(matrix);
    programs_[flux] = Program(rows);
    for (const Expression& e : formulas_.speeds.empty() ? boundsOnEigenvalues(matrix, size())
                                                        : prepared(formulas_.speeds))
        rows.push_back(e);
    programs_[waves] = Program(rows);
    programs_[contact] = Program(prepared({formulas_.contact.value_or(0)}));
    programs_[positives] = Program(prepared(formulas_.positives));

    variables_.resize(firstPart + parts_.size());
    const auto used = [&](int index)
    {
        return std::any_of(all.begin(), all.end(),
                           [=](const Expression& e) { return mentions(e, index); });
    };
    for (int index = formulas_.normalVariable(); index < static_cast<int>(variables_.size());
         ++index)
    {
        if (used(index)) siteVariables_.push_back(index);
    }
    readsSites = !siteVariables_.empty();
    steady = !used(variable::t);
}

SiteValues TypedLaw::describe(const Sites& sites) const
{
    const std::size_t count = sites.points.size();
    SiteValues result{{}, padded(static_cast<int>(count))};
    result.values.assign(siteVariables_.size() * result.stride, 0);
    double* row = result.values.data();
    for (const int index : siteVariables_)
    {
        const int map = index - formulas_.mapVariable(0);
        if (map >= formulas_.nMaps)
            std::copy_n(valuesAt({parts_[map - formulas_.nMaps]}, sites.points).begin(), count,
                        row);
        else if (map >= 0)
            std::copy_n(sites.maps[map].begin(), count, row);
        for (std::size_t i = 0; map < 0 && i < count; ++i)
        {
            const Frame frame(sites.points[i]);
            row[i] = dot(sites.normals[i],
                         index == formulas_.normalVariable() ? frame.east : frame.north);
        }
        row += result.stride;
    }
    return result;
}

void TypedLaw::run(const Program& program, const Batch& batch) const
{
    for (int i = 0; i < size(); ++i)
        variables_[variable::nNamed + i] = batch.state[i];
    for (std::size_t row = 0; row < siteVariables_.size(); ++row)
        variables_[siteVariables_[row]] = batch.site[static_cast<std::ptrdiff_t>(row)];
    if (!steady && times_[0] != batch.t) times_.assign(Program::block, batch.t);
    variables_[variable::t] = times_.data();
    program.run(variables_.data(), batch.count, batch.results, Program::block);
}

} // namespace sphereNumerics::systems
