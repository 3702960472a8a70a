// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/flux/Basis.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/algebra.H"

#include <numeric>

namespace sphereNumerics
{
namespace
{

Expression state()
{
    return Expression::variable(variable::u);
}

double valueAt(const Expression& f, double u)
{
    return substitute(f, {{variable::u, u}}).value();
}

double inner(const std::vector<double>& a, const std::vector<double>& b)
{
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

//- The combination of `kept` that gives `samples` to within `noise`, if there is one
std::optional<std::vector<double>> combination(const std::vector<std::vector<double>>& kept,
                                               std::vector<double> samples, double noise)
{
    const int n = static_cast<int>(kept.size());
    Matrix columns(static_cast<int>(samples.size()), n);
    Matrix identity(n, n);
    for (int k = 0; k < n; ++k)
    {
        identity(k, k) = 1;
        for (int i = 0; i < columns.nRows; ++i)
            columns(i, k) = kept[k][i];
    }
    const Matrix inverse = n > 0 ? leastSquaresWeights(columns, identity, 1e-10) : Matrix();

    // The second pass removes the rounding of the first.
    std::vector<double> weights(n, 0);
    for (int pass = 0; pass < 2; ++pass)
    {
        const std::vector<double> residual = samples;
        for (int k = 0; k < inverse.nRows; ++k)
        {
            const auto row = inverse.values.begin() + std::ptrdiff_t{k} * inverse.nColumns;
            const double weight = inner({row, row + inverse.nColumns}, residual);
            weights[k] += weight;
            for (int i = 0; i < columns.nRows; ++i)
                samples[i] -= weight * kept[k][i];
        }
    }
    const auto small = [=](double residual) { return std::abs(residual) <= noise; };
    return std::all_of(samples.begin(), samples.end(), small) ? std::optional(weights)
                                                              : std::nullopt;
}

//- The terms' f, less those that are combinations of the others and a constant
std::vector<Expression> independent(const std::vector<Term>& terms, const Interval& range,
                                    Matrix& mixing)
{
    const int n = static_cast<int>(terms.size());
    mixing = Matrix(std::max(n, 1), n);
    std::vector<Expression> functions;
    std::vector<std::vector<double>> kept;
    for (int j = 0; j < n; ++j)
    {
        std::vector<double> samples = Survey(terms[j].f, range).values();
        const double first = samples.front();
        double magnitude = 0;
        for (double& sample : samples)
        {
            magnitude = std::max(magnitude, std::abs(sample));
            sample -= first;
        }
        if (const auto weights = combination(kept, samples, 4e-15 * magnitude))
        {
            for (int k = 0; k < static_cast<int>(kept.size()); ++k)
                mixing(k, j) = (*weights)[k];
            continue;
        }
        mixing(static_cast<int>(kept.size()), j) = 1;
        kept.push_back(samples);
        functions.push_back(terms[j].f);
    }
    return functions;
}

Matrix polynomialMixing(const std::vector<Term>& terms, const Interval& range, int degree)
{
    const std::vector<double> nodes = chebyshevPoints(range, degree);
    const Matrix transform = chebyshevTransform(degree);
    Matrix mixing(degree, static_cast<int>(terms.size()));
    for (int term = 0; term < mixing.nColumns; ++term)
    {
        const double offset = valueAt(terms[term].f, range.middle());
        for (int j = 0; j <= degree; ++j)
        {
            const double value = valueAt(terms[term].f, nodes[j]) - offset;
            for (int k = 0; k < degree; ++k)
                mixing(k, term) += transform(k, j) * value;
        }
    }
    return mixing;
}

} // namespace

Basis::Basis() : range{0, 1}
{
    compile({state()}, false);
}

Basis::Basis(const Potential& potential, const Expansion& expansion) : range(expansion.range)
{
    const QuietFloatingPoint quiet;
    if (potential.inseparable)
    {
        mixing = chebyshevTransform(expansion.degree);
        useChebyshev(expansion.degree);
        return;
    }

    const std::vector<Expression> functions = independent(potential.terms, range, mixing);
    int degree = 0;
    for (const Expression& f : functions)
        degree = std::max(degree, polynomialDegree(f).value_or(99));

    if (functions.size() <= 1)
    {
        useOne(functions.empty() ? state() : functions.front());
    }
    else if (degree <= static_cast<int>(functions.size()) + 3)
    {
        mixing = polynomialMixing(potential.terms, range, degree);
        useChebyshev(degree);
    }
    else
    {
        useSeveral(functions);
    }
}

void Basis::compile(const std::vector<Expression>& functions, bool clamped)
{
    size = static_cast<int>(functions.size());
    std::vector<Expression> results = functions;
    for (const Expression& f : functions)
        results.push_back(derivative(f, variable::u));
    if (clamped)
    {
        const Expression within =
            Expression::make(Op::min, Expression::make(Op::max, state(), range.low), range.high);
        for (Expression& e : results)
            e = substitute(e, {{variable::u, within}});
    }
    values = Program({results.begin(), results.begin() + size});
    valuesAndSlopes = Program(results);
}

void Basis::useOne(const Expression& f)
{
    if (polynomialDegree(f).value_or(99) <= 2)
    {
        const Expression slope = derivative(f, variable::u);
        const double a = valueAt(derivative(slope, variable::u), 0) / 2;
        const double b = valueAt(slope, 0);

        // About a distant sonic point, the square would lose the digits that matter.
        if (a == 0 || std::abs(b) <= 16 * std::abs(a) * range.magnitude())
        {
            form = a == 0 ? Form::linear : Form::quadratic;
            sonic = a == 0 ? 0 : -b / (2 * a);
            for (double& weight : mixing.values)
                weight *= a == 0 ? b : a;
            compile({a == 0 ? state() : (state() - sonic) * (state() - sonic)}, false);
            return;
        }
    }
    form = Form::single;
    const Survey survey(f, range);
    minima = survey.extrema(1);
    maxima = survey.extrema(-1);
    for (const auto* extrema : {&minima, &maxima})
    {
        for (const Landmark& extremum : *extrema)
            turns.push_back(extremum.u);
    }
    std::sort(turns.begin(), turns.end());
    risesAtFirst = turns.empty() ? survey.values().back() > survey.values().front()
                                 : !maxima.empty() && maxima[0].u == turns[0];
    inflections = survey.inflections();
    thirdDerivativeBounds = {survey.thirdDerivativeBound()};
    compile({f}, true);
}

void Basis::useChebyshev(int degree)
{
    form = Form::chebyshev;
    const double scale = 2 / range.width();
    size = degree;
    thirdDerivativeBounds.clear();
    for (int k = 1; k <= degree; ++k)
    {
        const double square = k * k;
        thirdDerivativeBounds.push_back(square * (square - 1) * (square - 4) / 15
                                        * std::pow(scale, 3));
    }
}

void Basis::useSeveral(const std::vector<Expression>& functions)
{
    form = Form::several;
    thirdDerivativeBounds.clear();
    for (const Expression& f : functions)
    {
        thirdDerivativeBounds.push_back(Survey(f, range).thirdDerivativeBound());
    }
    compile(functions, true);
}

} // namespace sphereNumerics
