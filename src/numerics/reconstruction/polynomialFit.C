// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/reconstruction/polynomialFit.H"
#include "numerics/core/gaussRule.H"

#include <array>
#include <utility>

namespace sphereNumerics
{
namespace
{

constexpr int greatestDegree = 6;

//- Beyond this, a fit is taken to be ill-posed
constexpr double greatestAmplification = 4;

//- Add a rule's sum of each monomial, lowest degree first, to a row
void addMonomials(const Frame& frame, const std::vector<WeightedPoint>& rule, int degree,
                  double* row)
{
    using Lanes = std::array<double, 4>;
    std::array<Lanes, nCoefficients(greatestDegree)> sums{};
    for (std::size_t first = 0; first < rule.size(); first += 4)
    {
        Lanes x{};
        Lanes y{};
        std::array<Lanes, greatestDegree + 1> terms{};
        for (std::size_t i = 0; i < std::min<std::size_t>(4, rule.size() - first); ++i)
        {
            const Vec3& p = rule[first + i].point;
            const double stretch = 2 / std::max(1 + dot(p, frame.up), 0.05);
            x[i] = stretch * dot(p, frame.east);
            y[i] = stretch * dot(p, frame.north);
            terms[0][i] = rule[first + i].weight;
        }
        auto* sum = sums.data();
        for (int n = 0; n <= degree; ++n)
        {
            for (int m = 0; m <= n; ++m, ++sum)
            {
                for (int i = 0; i < 4; ++i)
                    (*sum)[i] += terms[m][i];
            }
            for (int i = 0; i < 4 && n < degree; ++i)
                terms[n + 1][i] = terms[n][i] * y[i];
            for (int m = 0; m <= n; ++m)
            {
                for (int i = 0; i < 4; ++i)
                    terms[m][i] *= x[i];
            }
        }
    }
    for (int m = 0; m < nCoefficients(degree); ++m)
        row[m] += (sums[m][0] + sums[m][1]) + (sums[m][2] + sums[m][3]);
}

//- The terms of each monomial's Legendre series along the sides of a cell: see EdgeStates
Matrix seriesAlongSides(const OrderedMesh& mesh, int cell, const Frame& frame, int degree)
{
    const int nSides = mesh.nSides(cell);
    const GaussRule& gauss = gaussRule(4);
    Matrix series(3 * nSides, nCoefficients(degree));
    std::vector<WeightedPoint> rule(gauss.size());
    for (int k = 0; k < nSides; ++k)
    {
        for (int q = 0; q < gauss.size(); ++q)
            rule[q].point = mesh.shapes().edgePoint(mesh.polygons().corner(cell, k),
                                                    mesh.polygons().corner(cell, k + 1),
                                                    gauss.nodes[q], mesh.shapes().meridian(cell));
        for (int term = 0; term < 3; ++term)
        {
            for (int q = 0; q < gauss.size(); ++q)
            {
                const double s = gauss.nodes[q];
                rule[q].weight =
                    gauss.weights[q] * std::array{1.0, 3 * s, 2.5 * (3 * s * s - 1)}[term];
            }
            addMonomials(frame, rule, degree, &series(term * nSides + k, 0));
        }
    }
    return series;
}

//- Falls steeply with distance, measured in the shape of the stencil so that long cells are no
//  special case. Near cells are then almost interpolated, which keeps the error small.
std::vector<double> rowWeights(const Matrix& means, int own)
{
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int j = 0; j < means.nRows; ++j)
    {
        xx += means(j, 1) * means(j, 1);
        xy += means(j, 1) * means(j, 2);
        yy += means(j, 2) * means(j, 2);
    }
    std::vector<double> weights(means.nRows, 0);
    for (int j = 0; j < means.nRows; ++j)
    {
        const double x = means(j, 1) - means(own, 1);
        const double y = means(j, 2) - means(own, 2);
        const double squared =
            (yy * x * x - 2 * xy * x * y + xx * y * y) / std::max(xx * yy, 1e-300);
        if (j != own) weights[j] = 1 / ((squared + 1e-9) * (squared + 1e-9));
    }
    return weights;
}

//- Each row less its share of the cell's own, which takes care of the constant term
Matrix deviations(const Matrix& rows, const Matrix& means, int own, int degree)
{
    Matrix result(rows.nRows, nCoefficients(degree) - 1);
    for (int i = 0; i < result.nRows; ++i)
    {
        for (int m = 0; m < result.nColumns; ++m)
            result(i, m) = rows(i, m + 1) - rows(i, 0) * means(own, m + 1);
    }
    return result;
}

//- The same for s and s^2 alone, where s runs along a stencil that is one cell wide
Matrix deviationsAlong(const Matrix& rows, const Matrix& means, int own)
{
    double xy = 0;
    double difference = 0;
    for (int j = 0; j < means.nRows; ++j)
    {
        xy += means(j, 1) * means(j, 2);
        difference += means(j, 1) * means(j, 1) - means(j, 2) * means(j, 2);
    }
    const double angle = std::atan2(2 * xy, difference) / 2;
    const double c = std::cos(angle);
    const double s = std::sin(angle);
    const Matrix all = deviations(rows, means, own, 2);
    Matrix result(rows.nRows, 2);
    for (int i = 0; i < result.nRows; ++i)
    {
        result(i, 0) = c * all(i, 0) + s * all(i, 1);
        result(i, 1) = c * c * all(i, 2) + 2 * c * s * all(i, 3) + s * s * all(i, 4);
    }
    return result;
}

//- The most by which the state at a Gauss point can amplify the differences between cells
double amplification(const Matrix& weights)
{
    const int nSides = weights.nRows / 3;
    double greatest = 0;
    for (int k = 0; k < nSides; ++k)
    {
        for (const double s : gaussRule(2).nodes)
        {
            double sum = 0;
            for (int j = 0; j < weights.nColumns; ++j)
                sum += std::abs(weights(k, j) + s * weights(nSides + k, j));
            greatest = std::max(greatest, sum);
        }
    }
    return greatest;
}

} // namespace

const std::vector<WeightedPoint>& PolynomialFit::ruleOf(int cell, double meridian)
{
    constexpr std::size_t mostKept = 8000;
    if (std::exchange(meridian_, meridian) != meridian || rules_.size() > mostKept) rules_.clear();
    std::vector<WeightedPoint>& rule = rules_[cell];
    if (!rule.empty()) return rule;
    mesh_.shapes().quadrature(cell, mesh_.graticule() ? 6 : 4, {}, meridian, rule);
    double area = 0;
    for (const WeightedPoint& node : rule)
        area += node.weight;
    for (WeightedPoint& node : rule)
        node.weight /= area;
    return rule;
}

Matrix PolynomialFit::weights(int cell, const std::vector<int>& stencil, int degree)
{
    const Shapes& shapes = mesh_.shapes();
    const double meridian = shapes.meridian(cell);
    const Frame frame(shapes.cellMean(cell, meridian));
    const int size = static_cast<int>(stencil.size());
    const int own =
        static_cast<int>(std::find(stencil.begin(), stencil.end(), cell) - stencil.begin());

    Matrix means(size, nCoefficients(degree));
    for (int j = 0; j < size; ++j)
        addMonomials(frame, ruleOf(stencil[j], meridian), degree, &means(j, 0));
    const Matrix series = seriesAlongSides(mesh_, cell, frame, degree);

    const auto fit = [&](Matrix system, const Matrix& wanted, const std::vector<double>& importance)
    {
        for (int j = 0; j < size; ++j)
        {
            for (int m = 0; m < system.nColumns; ++m)
                system(j, m) *= importance[j];
        }
        Matrix weights = leastSquaresWeights(system, wanted, 1e-7);
        for (int i = 0; i < weights.nRows; ++i)
        {
            for (int j = 0; j < size; ++j)
                weights(i, j) *= importance[j];
        }
        return amplification(weights) > greatestAmplification ? Matrix() : weights;
    };
    const std::vector<double> importance = rowWeights(means, own);
    Matrix result;
    for (; degree > 0 && result.nRows == 0; --degree)
        result = fit(deviations(means, means, own, degree), deviations(series, means, own, degree),
                     importance);
    bool onRim = false;
    for (int k = 0; k < mesh_.nSides(cell); ++k)
        onRim = onRim || mesh_.edge(mesh_.edgeOf(cell, k)).onRim();
    if (result.nRows == 0 && onRim)
    {
        const Matrix system = deviationsAlong(means, means, own);
        std::vector<double> nearness(size, 0);
        for (int j = 0; j < size; ++j)
            nearness[j] = j == own ? 0 : 1 / std::max(std::pow(system(j, 0), 4), 1e-100);
        result = fit(system, deviationsAlong(series, means, own), nearness);
    }
    return result.nRows == 0 ? Matrix(series.nRows, size) : result;
}

} // namespace sphereNumerics
