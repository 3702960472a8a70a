// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/flux/Expansion.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/sampling.H"
#include "numerics/flux/Survey.H"

namespace sphereNumerics
{
namespace
{

constexpr std::array<int, 15> degrees{6, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 64, 96, 128};

//- Evenly spread, and the same on every rank and mesh
std::vector<Vec3> spiral(int n)
{
    std::vector<Vec3> points;
    points.reserve(n);
    for (int i = 0; i < n; ++i)
    {
        points.push_back(
            fromAngles(i * pi * (3 - std::sqrt(5.0)), std::asin((2 * i + 1.0) / n - 1)));
    }
    return points;
}

Expansion expandInseparable(const Potential& potential, const Interval& range, double t)
{
    const std::vector<Vec3> points = spiral(300);
    const SampledExpression h(*potential.inseparable, points);
    for (Expansion trial{range, degrees.front()};;)
    {
        const std::vector<double> nodes = chebyshevPoints(range, trial.degree);
        Matrix values(trial.degree + 1, static_cast<int>(points.size()));
        for (int j = 0; j <= trial.degree; ++j)
            h.evaluate(t, nodes[j], &values(j, 0));

        const Matrix transform = chebyshevTransform(trial.degree);
        std::vector<double> magnitudes(trial.degree, 0);
        double greatest = 0;
        for (int i = 0; i < values.nColumns; ++i)
        {
            for (int j = 0; j <= trial.degree; ++j)
            {
                greatest = std::max(greatest, std::abs(values(j, i)));
                if (std::isfinite(values(j, i))) continue;
                throw Error(text(potential.name, " is not finite at u = ", nodes[j], ", ",
                                 describe(points[i]), ". Change it, or the initial values."));
            }
            for (int k = 0; k < trial.degree; ++k)
            {
                double sum = 0;
                for (int j = 0; j <= trial.degree; ++j)
                    sum += transform(k, j) * values(j, i);
                magnitudes[k] = std::max(magnitudes[k], std::abs(sum));
            }
        }
        const double tail = chebyshevTail(magnitudes, greatest);
        if (tail <= potential.tolerance) return trial;
        trial = refined(trial, potential, {tail});
    }
}

Expansion expand(const Potential& potential, const Interval& range, double t)
{
    if (potential.inseparable) return expandInseparable(potential, range, t);
    for (const Term& term : potential.terms)
    {
        const std::string fault = Survey(term.f, range).fault();
        if (fault.empty()) continue;
        throw Error(text(term.fName, ' ', fault, ". The data range from ", range.low, " to ",
                         range.high, ", where a flux must be continuous and have a finite slope.",
                         " Change it, or the initial values."));
    }
    return {range, 0};
}

} // namespace

bool Expansion::covers(const Interval& data) const
{
    const double rounding = 1e-11 * data.magnitude();
    return data.low >= range.low - rounding && data.high <= range.high + rounding;
}

Expansion chooseExpansion(const Potential& potential, const Interval& data, double t)
{
    const QuietFloatingPoint quiet;
    const double least = data.magnitude() > 0 ? 1e-3 * data.magnitude() : 1;
    const double margin = std::max(data.width(), least) / 4;
    for (const Interval& range :
         {Interval{data.low - margin, data.high + margin}, Interval{data.low, data.high + margin},
          Interval{data.low - margin, data.high}})
    {
        try
        {
            return expand(potential, range, t);
        }
        catch (const Error&) // NOLINT(bugprone-empty-catch): a narrower range is tried next
        {
        }
    }
    return expand(potential, data, t);
}

Expansion restoreExpansion(const Potential& potential, const Expansion& stored, double t)
{
    const QuietFloatingPoint quiet;
    try
    {
        const Expansion fresh = expand(potential, stored.range, t);
        return fresh.degree > 0 && stored.degree > 0 ? stored : fresh;
    }
    catch (const Error&)
    {
        return {};
    }
}

Expansion refined(const Expansion& expansion, const Potential& potential, const Unresolved& cause)
{
    const auto* const next = std::upper_bound(degrees.begin(), degrees.end(), expansion.degree);
    if (next != degrees.end()) return {expansion.range, *next};
    throw Error(text(potential.name, " cannot be resolved in u between ", expansion.range.low,
                     " and ", expansion.range.high, ": at degree ", degrees.back(),
                     " its relative error is about ", cause.error, ", above the tolerance of ",
                     potential.tolerance, ". Make it smooth in u, write it as a sum of products",
                     " r(x, t)*f(u), or accept less with the entry 'tolerance'."));
}

std::vector<double> chebyshevPoints(const Interval& range, int degree)
{
    std::vector<double> points;
    for (int j = 0; j <= degree; ++j)
        points.push_back(range.at((1 + std::cos(j * pi / degree)) / 2));
    return points;
}

Matrix chebyshevTransform(int degree)
{
    Matrix transform(degree, degree + 1);
    for (int k = 1; k <= degree; ++k)
    {
        for (int j = 0; j <= degree; ++j)
        {
            const double halves = (j % degree == 0 ? 0.5 : 1) * (k == degree ? 0.5 : 1);
            transform(k - 1, j) =
                2 * halves / degree * std::cos(j * k % (2 * degree) * pi / degree);
        }
    }
    return transform;
}

double chebyshevTail(const std::vector<double>& magnitudes, double greatestValue)
{
    const double tail = std::max(magnitudes.back(), magnitudes[magnitudes.size() - 2]);
    if (tail <= 2e-15 * greatestValue) return 0; // Only rounding is left
    return tail / *std::max_element(magnitudes.begin(), magnitudes.end());
}

} // namespace sphereNumerics
