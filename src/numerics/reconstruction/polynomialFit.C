// SPDX-License-Identifier: GPL-3.0-or-later
// Many sets of weights give the state on a side exactly for polynomials of one degree. Waves are
// damped by the difference between the two states at an edge, and a set that strays far from plain
// upwinding can turn that damping into growth. So the fit takes the exact set that is nearest to
//
//     state = 3/4 of the cell's own value + 1/4 of the value across the side,
//
// in the sum of weight^2/area. Counting by area keeps a crowd of small cells from outvoting a large
// one. If even that set is large, the degree is lowered.
#include "numerics/reconstruction/polynomialFit.H"
#include "numerics/core/gaussRule.H"

#include <array>
#include <utility>

namespace sphereNumerics
{
namespace
{

constexpr int greatestDegree = 6;

//- The weight of the cell across a side, in the state that the fit keeps near to
constexpr double neighbourShare = 0.25;

//- The amplification beyond which a fit is refused. The limits come from the eigenvalues of the
//  step on the generated meshes; benchmarks/stability.py checks them.
double greatestAmplification(int nUnknowns, int stencilSize)
{
    return nUnknowns <= 2 ? 4 : (stencilSize < 15 ? 2.8 : 1.8);
}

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

//- The deviations of s and s^2 alone, where s runs along a stencil that is one cell wide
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
    const auto columnOf = [&](int other) {
        return static_cast<int>(std::find(stencil.begin(), stencil.end(), other) - stencil.begin());
    };
    const int own = columnOf(cell);

    // A strip's fit needs parabolas, whatever the degree.
    const int highest = std::max(degree, 2);
    Matrix means(size, nCoefficients(highest));
    for (int j = 0; j < size; ++j)
        addMonomials(frame, ruleOf(stencil[j], meridian), highest, &means(j, 0));
    const Matrix series = seriesAlongSides(mesh_, cell, frame, highest);

    const auto fit = [&](Matrix system, Matrix wanted, const std::vector<double>& importance)
    {
        std::vector<std::pair<int, int>> across;
        for (int k = 0; k < mesh_.nSides(cell); ++k)
        {
            const int j = columnOf(mesh_.neighbour(cell, k));
            if (j == size) continue;
            across.emplace_back(k, j);
            for (int m = 0; m < system.nColumns; ++m)
                wanted(k, m) -= neighbourShare * system(j, m);
        }
        for (int j = 0; j < size; ++j)
        {
            for (int m = 0; m < system.nColumns; ++m)
                system(j, m) *= importance[j];
        }
        Matrix weights = leastSquaresWeights(system, wanted, 1e-7);
        if (weights.nRows == 0) return weights;
        for (int i = 0; i < weights.nRows; ++i)
        {
            for (int j = 0; j < size; ++j)
                weights(i, j) *= importance[j];
        }
        for (const auto& [k, j] : across)
            weights(k, j) += neighbourShare;
        const bool tame = amplification(weights) <= greatestAmplification(system.nColumns, size);
        return tame ? weights : Matrix();
    };
    std::vector<double> importance(size);
    for (int j = 0; j < size; ++j)
        importance[j] = std::sqrt(mesh_.area(stencil[j]) / mesh_.area(cell));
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
