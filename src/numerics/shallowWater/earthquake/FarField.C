// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/earthquake/FarField.H"

namespace sphereNumerics::shallowWater
{
namespace
{

constexpr int order = FarField::order;
using Line = std::array<double, order>;

const Line& chebyshevPoints()
{
    static const Line points = []
    {
        constexpr double overhang = 1.2;
        Line result{};
        for (int i = 0; i < order; ++i)
            result[i] = overhang * std::cos(pi * (i + 0.5) / order);
        return result;
    }();
    return points;
}

Line lagrangeWeights(double x)
{
    const Line& points = chebyshevPoints();
    Line weights{};
    for (int i = 0; i < order; ++i)
    {
        double above = 1;
        double below = 1;
        for (int k = 0; k < order; ++k)
        {
            if (k == i) continue;
            above *= x - points[k];
            below *= points[i] - points[k];
        }
        weights[i] = above / below;
    }
    return weights;
}

//- Interpolate along x to the nodes of one half of a box, and swap x and y
FarField::Values halved(const FarField::Values& values, int half)
{
    static const auto weights = []
    {
        std::array<std::array<Line, order>, 2> result{};
        for (int i = 0; i < order; ++i)
        {
            result[0][i] = lagrangeWeights((chebyshevPoints()[i] - 1) / 2);
            result[1][i] = lagrangeWeights((chebyshevPoints()[i] + 1) / 2);
        }
        return result;
    }();
    FarField::Values result{};
    for (int j = 0; j < order; ++j)
    {
        for (int i = 0; i < order; ++i)
        {
            for (int k = 0; k < order; ++k)
                result[i * order + j] += weights[half][i][k] * values[j * order + k];
        }
    }
    return result;
}

} // namespace

int CubeBox::faceOf(const Vec3& point)
{
    const std::array<double, 6> along{point.x, point.y, point.z, -point.x, -point.y, -point.z};
    return static_cast<int>(std::max_element(along.begin(), along.end()) - along.begin());
}

Vec3 CubeBox::point(double x, double y) const
{
    std::array<double, 3> p{};
    p[face % 3] = face < 3 ? 1 : -1;
    p[(face + 1) % 3] = u + x * halfWidth;
    p[(face + 2) % 3] = v + y * halfWidth;
    return unit({p[0], p[1], p[2]});
}

std::array<double, 2> CubeBox::coordinates(const Vec3& point) const
{
    const std::array<double, 3> p{point.x, point.y, point.z};

    // What lies behind the face is far outside every box.
    const double height = std::max(face < 3 ? p[face % 3] : -p[face % 3], 1e-3);
    return {(p[(face + 1) % 3] / height - u) / halfWidth,
            (p[(face + 2) % 3] / height - v) / halfWidth};
}

double CubeBox::radius() const
{
    double greatest = 0;
    for (const double x : {-1, 1})
    {
        for (const double y : {-1, 1})
            greatest = std::max(greatest, angleBetween(point(0, 0), point(x, y)));
    }
    return greatest;
}

CubeBox CubeBox::child(int quadrant) const
{
    const double half = halfWidth / 2;
    return {face, u + (quadrant % 2 == 1 ? half : -half), v + (quadrant / 2 == 1 ? half : -half),
            half};
}

std::array<Vec3, FarField::nNodes> FarField::nodes(const CubeBox& box)
{
    std::array<Vec3, nNodes> result;
    for (int k = 0; k < nNodes; ++k)
        result[k] = box.point(chebyshevPoints()[k % order], chebyshevPoints()[k / order]);
    return result;
}

int FarField::addBox(int parent, int quadrant)
{
    boxes_.push_back({parent, quadrant});
    return nBoxes() - 1;
}

void FarField::addCell(int cell, int index, const CubeBox& box,
                       const std::vector<WeightedPoint>& points)
{
    Values weights{};
    for (const auto& [point, weight] : points)
    {
        const auto [x, y] = box.coordinates(point);
        const Line alongX = lagrangeWeights(x);
        const Line alongY = lagrangeWeights(y);
        for (int j = 0; j < order; ++j)
        {
            for (int i = 0; i < order; ++i)
                weights[j * order + i] += weight * alongY[j] * alongX[i];
        }
    }
    cells_.push_back({cell, index, {}});
    std::copy(weights.begin(), weights.end(), cells_.back().weights.begin());
}

void FarField::addTo(Array& cells, std::vector<Values> polynomials) const
{
    for (int index = 0; index < nBoxes(); ++index)
    {
        const auto [parent, quadrant] = boxes_[index];
        if (parent < 0) continue;
        const Values inherited = halved(halved(polynomials[parent], quadrant % 2), quadrant / 2);
        for (int k = 0; k < nNodes; ++k)
            polynomials[index][k] += inherited[k];
    }
    for (const Cell& cell : cells_)
    {
        double sum = 0;
        for (int k = 0; k < nNodes; ++k)
            sum += cell.weights[k] * polynomials[cell.box][k];
        cells[cell.index] += sum;
    }
}

} // namespace sphereNumerics::shallowWater
