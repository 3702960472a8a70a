// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/reconstruction/polynomialFit.H"
#include "numerics/core/gaussRule.H"

#include <array>

namespace sphereNumerics
{
namespace
{

constexpr int greatestDegree = 6;

//- Beyond this, a fit is taken to be ill-posed
constexpr double greatestAmplification = 4;

//- Add weight times each monomial of a point, lowest degree first, to a row
void addMonomials(const Frame& frame, const Vec3& p, int degree, double weight, double* row)
{
    const double stretch = 2 / std::max(1 + dot(p, frame.up), 0.05);
    const double x = stretch * dot(p, frame.east);
    const double y = stretch * dot(p, frame.north);
    std::array<double, greatestDegree + 1> terms{weight};
    *row++ += weight;
    for (int n = 1; n <= degree; ++n)
    {
        terms[n] = terms[n - 1] * y;
        for (int i = 0; i < n; ++i)
            terms[i] *= x;
        for (int i = 0; i <= n; ++i)
            *row++ += terms[i];
    }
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

//- Each row less the cell's own, which takes care of the constant term
Matrix deviations(const Matrix& rows, const Matrix& means, int own, int degree)
{
    Matrix result(rows.nRows, nCoefficients(degree) - 1);
    for (int i = 0; i < result.nRows; ++i)
    {
        for (int m = 0; m < result.nColumns; ++m)
            result(i, m) = rows(i, m + 1) - means(own, m + 1);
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

//- The most by which a row can amplify the differences between cells
double amplification(const Matrix& weights)
{
    double greatest = 0;
    for (int i = 0; i < weights.nRows; ++i)
    {
        double sum = 0;
        for (int j = 0; j < weights.nColumns; ++j)
            sum += std::abs(weights(i, j));
        greatest = std::max(greatest, sum);
    }
    return greatest;
}

} // namespace

Matrix PolynomialFit::weights(int cell, const std::vector<int>& stencil) const
{
    const Shapes& shapes = mesh_.shapes();
    const double meridian = shapes.meridian(cell);
    const Frame frame(shapes.cellMean(cell, meridian));
    const int size = static_cast<int>(stencil.size());
    const int own =
        static_cast<int>(std::find(stencil.begin(), stencil.end(), cell) - stencil.begin());

    Matrix means(size, nCoefficients(degree_));
    std::vector<WeightedPoint> rule;
    for (int j = 0; j < size; ++j)
    {
        rule.clear();
        shapes.quadrature(stencil[j], mesh_.graticule() ? 6 : degree_ / 2 + 1, {}, meridian, rule);
        double area = 0;
        for (const WeightedPoint& node : rule)
            area += node.weight;
        for (const WeightedPoint& node : rule)
            addMonomials(frame, node.point, degree_, node.weight / area, &means(j, 0));
    }

    Matrix points(mesh_.nSides(cell) * nGaussPoints_, means.nColumns);
    for (int i = 0; i < points.nRows; ++i)
    {
        const int k = i / nGaussPoints_;
        const Vec3 p =
            shapes.edgePoint(mesh_.polygons().corner(cell, k), mesh_.polygons().corner(cell, k + 1),
                             gaussRule(nGaussPoints_).nodes[i % nGaussPoints_], meridian);
        addMonomials(frame, p, degree_, 1, &points(i, 0));
    }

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
    for (int degree = degree_; degree > 0 && result.nRows == 0; --degree)
        result = fit(deviations(means, means, own, degree), deviations(points, means, own, degree),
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
        result = fit(system, deviationsAlong(points, means, own), nearness);
    }
    if (result.nRows == 0) result = Matrix(points.nRows, size);

    for (int i = 0; i < result.nRows; ++i)
    {
        double sum = 0;
        for (int j = 0; j < size; ++j)
            sum += result(i, j);
        result(i, own) = 1 - sum;
    }
    return result;
}

} // namespace sphereNumerics
