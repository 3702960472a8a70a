// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/gaussRule.H"
#include "numerics/mesh/Shapes.H"

namespace sphereNumerics
{
namespace
{

class GreatCircleShapes final : public Shapes
{
    const Polygons& polygons_;
    std::vector<double> areas_;
    std::vector<Vec3> means_;

    const Vec3& vertex(int index) const { return polygons_.vertices[index]; }

    const Vec3& corner(int cell, int k) const { return vertex(polygons_.corner(cell, k)); }

    //- Differences of corners keep the digits that small cells would lose
    void measure(int cell)
    {
        const Vec3& a = corner(cell, 0);
        double area = 0;
        Vec3 moment;
        for (int k = 0; k < polygons_.nSides(cell); ++k)
        {
            const Vec3& b = corner(cell, k);
            const Vec3& c = corner(cell, k + 1);
            const double volume = dot(a, cross(b - a, c - a));
            area += 2 * std::atan2(volume, 1 + dot(a, b) + dot(b, c) + dot(c, a));
            const Vec3 normal = cross(b, c - b);
            const double sine = length(normal);
            if (sine > 0) moment = moment + (std::atan2(sine, dot(b, c)) / (2 * sine)) * normal;
        }
        areas_[cell] = area;
        means_[cell] = area > 0 ? (1 / area) * moment : a;
    }

public:
    explicit GreatCircleShapes(const Polygons& polygons)
        : polygons_(polygons), areas_(polygons.size()), means_(polygons.size())
    {
        for (int cell = 0; cell < polygons.size(); ++cell)
            measure(cell);
    }

    double area(int cell) const override { return areas_[cell]; }

    Vec3 cellMean(int cell, double /*meridian*/) const override { return means_[cell]; }

    Vec3 edgeMean(int from, int to, double /*meridian*/) const override
    {
        const Vec3 sum = vertex(from) + vertex(to);
        const double halfChord = std::min(1.0, length(vertex(to) - vertex(from)) / 2);
        return (halfChord / (std::asin(halfChord) * length(sum))) * sum;
    }

    double edgeLength(int from, int to) const override
    {
        return 2 * std::asin(std::min(1.0, length(vertex(to) - vertex(from)) / 2));
    }

    Vec3 edgePoint(int from, int to, double s, double /*meridian*/) const override
    {
        const double angle = s * edgeLength(from, to) / 2;
        return std::cos(angle) * unit(vertex(from) + vertex(to))
               + std::sin(angle) * unit(vertex(to) - vertex(from));
    }

    Vec3 edgeTangent(int from, int to, double s, double /*meridian*/) const override
    {
        const double angle = s * edgeLength(from, to) / 2;
        return std::cos(angle) * unit(vertex(to) - vertex(from))
               - std::sin(angle) * unit(vertex(from) + vertex(to));
    }

    //- A fan of bilinear quadrilaterals, projected from the centre of the sphere
    void quadrature(int cell, int n, const Square& part, double /*meridian*/,
                    std::vector<WeightedPoint>& points) const override
    {
        const GaussRule& rule = gaussRule(n);
        const int end = polygons_.nSides(cell);
        const Vec3& p = corner(cell, 0);
        for (int k = 1; k + 1 < end; k += 2)
        {
            const Vec3 alongA = corner(cell, k) - p;
            const Vec3 alongB = corner(cell, k + 2) - p;
            const Vec3 twist = corner(cell, k + 1) - corner(cell, k) - alongB;
            for (int i = 0; i < n; ++i)
            {
                const double a = part.a.at((1 + rule.nodes[i]) / 2);
                for (int j = 0; j < n; ++j)
                {
                    const double b = part.b.at((1 + rule.nodes[j]) / 2);
                    const Vec3 x = p + a * alongA + b * alongB + (a * b) * twist;
                    const double r = length(x);
                    const double jacobian =
                        dot(x, cross(alongA + b * twist, alongB + a * twist)) / (r * r * r);
                    const double share =
                        rule.weights[i] * rule.weights[j] * part.a.width() * part.b.width();
                    points.push_back({(1 / r) * x, share * jacobian});
                }
            }
        }
    }
};

} // namespace

std::unique_ptr<Shapes> greatCircleShapes(const Polygons& polygons)
{
    return std::make_unique<GreatCircleShapes>(polygons);
}

} // namespace sphereNumerics
