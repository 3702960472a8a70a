// SPDX-License-Identifier: GPL-3.0-or-later
#include "Simulation.H"
#include "numerics/exact/axialSolution.H"
#include "numerics/expressions/algebra.H"
#include "numerics/expressions/parse.H"
#include "numerics/expressions/sampling.H"
#include "numerics/core/Error.H"
#include "numerics/generators/generators.H"

#include <numeric>

namespace sphereNumerics::testing
{

Expression formula(const std::string& source)
{
    return parse(source, uses::position | uses::time | uses::state);
}

Polygons mesh(const std::string& type, int n)
{
    if (type == "web") return Web{n, n / 2}.polygons();
    if (type == "cubed") return cubedSphere(n / 4);
    return icosahedralSphere(static_cast<int>(std::lround(std::log2(n / 4.0))));
}

Polygons shuffled(const Polygons& polygons, unsigned seed, std::vector<int>* order)
{
    std::mt19937 random(seed);
    std::vector<int> cells(polygons.size());
    std::iota(cells.begin(), cells.end(), 0);
    std::shuffle(cells.begin(), cells.end(), random);
    Polygons result;
    result.vertices = polygons.vertices;
    for (const int cell : cells)
    {
        const int n = polygons.nSides(cell);
        const int first = static_cast<int>(random() % n);
        for (int k = 0; k < n; ++k)
            result.corners.push_back(polygons.corner(cell, (first + k) % n));
        result.closeCell();
    }
    if (order) *order = cells;
    return result;
}

std::vector<std::string> randomPotentials(std::mt19937& random)
{
    const auto a = [&] { return text('(', std::uniform_real_distribution<>(-1, 1)(random), ')'); };
    const auto r = [&] { return '(' + a() + "*x + " + a() + "*y*z + sin(2*z + " + a() + "))"; };
    return {r() + "*u",
            r() + "*(u^2/2 + 0.5*" + a() + "*u)",
            r() + "*sin(7*u + " + a() + ")",
            r() + "*abs(u - 0.3)",
            r() + "*u + " + r() + "*u^2 + " + r() + "*u^3",
            r() + "*sin(5*u) + " + r() + "*u^2/(u^2 + (1 - u)^2/2)",
            "sin(2*u*" + r() + " + x)",
            "cos(3*t + 2*x)*" + r() + "*u^2 + sin(t)*y*u"};
}

namespace
{

std::vector<double> areasOf(const OrderedMesh& ordered)
{
    std::vector<double> areas(ordered.nCells());
    for (int cell = 0; cell < ordered.nCells(); ++cell)
        areas[cell] = ordered.area(cell);
    return areas;
}

} // namespace

Simulation::Simulation(const Polygons& polygons, const std::string& h)
    : ordered(polygons), packed(ordered, areasOf(ordered), ranks),
      flux(Potential::of(formula(h), "h"), ranks), system(packed, flux)
{
}

Simulation::Simulation(const Polygons& polygons, const std::string& h, const std::string& u0,
                       const Scheme& scheme)
    : Simulation(polygons, h)
{
    initialFormula = formula(u0);
    start(averages(u0), scheme);
}

void Simulation::start(const std::vector<double>& values, const Scheme& scheme)
{
    initial = values;
    system.add(scheme, {ordered, ranks}, values);
}

Simulation& Simulation::runTo(double end)
{
    while (t < end)
        t = control.choose(system, t, end, 0.01, end);
    return *this;
}

std::vector<double> Simulation::u() const
{
    return {system[0].u.begin(), system[0].u.begin() + ordered.nCells()};
}

std::vector<double> Simulation::averages(const std::string& source) const
{
    return cellAverages(ordered, pointFunction(substitute(formula(source), {{variable::t, t}})));
}

std::vector<double> Simulation::exact(const Vec3& axis) const
{
    const Circles circles(*flux.potential().formula, initialFormula, axis, 1);
    return cellAverages(ordered, axialSolution(circles, t), 2);
}

double Simulation::integral(const std::vector<double>& values) const
{
    long double sum = 0;
    for (int cell = 0; cell < ordered.nCells(); ++cell)
        sum += ordered.area(cell) * values[cell];
    return static_cast<double>(sum);
}

double Simulation::distance(const std::vector<double>& reference) const
{
    std::vector<double> errors = u();
    for (std::size_t i = 0; i < errors.size(); ++i)
        errors[i] = std::abs(errors[i] - reference[i]);
    return integral(errors);
}

double Simulation::relativeL2(const std::vector<double>& reference) const
{
    std::vector<double> errors = u();
    std::vector<double> squares = reference;
    for (std::size_t i = 0; i < errors.size(); ++i)
    {
        errors[i] = std::pow(errors[i] - reference[i], 2);
        squares[i] *= reference[i];
    }
    return std::sqrt(integral(errors) / integral(squares));
}

double greatestDifference(const std::vector<double>& a, const std::vector<double>& b)
{
    double greatest = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
    {
        const double difference = std::abs(a[i] - b[i]);
        greatest = std::isfinite(difference) ? std::max(greatest, difference) : 1e300;
    }
    return greatest;
}

} // namespace sphereNumerics::testing
