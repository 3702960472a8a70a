// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/mesh/cellAverages.H"
#include "numerics/core/Error.H"

namespace sphereNumerics
{
namespace
{

struct Part
{
    int cell;
    Square square;
};

struct Integral
{
    double sum = 0;
    double area = 0;
    Interval range;

    void add(double value, double weight)
    {
        sum += weight * value;
        area += weight;
        range.include(value);
    }

    void add(const Integral& other)
    {
        sum += other.sum;
        area += other.area;
        range.include(other.range);
    }

    double mean() const { return std::clamp(sum / area, range.low, range.high); }
};

std::vector<Integral> integrate(const OrderedMesh& mesh, const PointFunction& function,
                                const std::vector<Part>& parts, int nGauss)
{
    std::vector<WeightedPoint> rule;
    std::vector<std::size_t> ends;
    for (const Part& part : parts)
    {
        mesh.shapes().quadrature(part.cell, nGauss, part.square, 0, rule);
        ends.push_back(rule.size());
    }
    std::vector<Vec3> points;
    points.reserve(rule.size());
    for (const WeightedPoint& node : rule)
        points.push_back(node.point);
    std::vector<double> values(points.size());
    function(points, values);

    std::vector<Integral> integrals(parts.size());
    for (std::size_t part = 0, i = 0; part < parts.size(); ++part)
    {
        for (; i < ends[part]; ++i)
            integrals[part].add(values[i], rule[i].weight);
    }
    return integrals;
}

//- Roughly, and the same on every rank: by a spiral of points
double spreadOf(const PointFunction& function)
{
    constexpr int n = 500;
    const double goldenAngle = pi * (3 - std::sqrt(5.0));
    std::vector<Vec3> points;
    points.reserve(n);
    for (int i = 0; i < n; ++i)
        points.push_back(fromAngles(goldenAngle * (i + 0.5), std::asin((2 * i + 1.0) / n - 1)));
    std::vector<double> values(n);
    try
    {
        function(points, values);
    }
    catch (const Error&)
    {
        return 0; // The function need only be finite on the mesh.
    }
    const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
    return *greatest - *least;
}

//- But for rounding, it is the same for c - f as for f, so their averages add up to c: a depth and
//  a bottom then make a level surface.
double tolerance(const Interval& values, double spread)
{
    return 1e-6 * values.width() + 1e-10 * spread + 2e-15 * values.magnitude();
}

void quarter(const Part& part, std::vector<Part>& quarters)
{
    const auto& [a, b] = part.square;
    for (const Interval& p : {Interval{a.low, a.middle()}, Interval{a.middle(), a.high}})
    {
        for (const Interval& q : {Interval{b.low, b.middle()}, Interval{b.middle(), b.high}})
        {
            quarters.push_back({part.cell, {p, q}});
        }
    }
}

} // namespace

std::vector<double> cellAverages(const OrderedMesh& mesh, const PointFunction& function,
                                 int refinements)
{
    constexpr int batch = 256;
    const double spread = spreadOf(function);
    std::vector<double> averages(mesh.nCells(), 0);
    for (int first = 0; first < mesh.nCells(); first += batch)
    {
        const int end = std::min(first + batch, mesh.nCells());
        std::vector<Integral> totals(batch);
        std::vector<Part> parts;
        for (int cell = first; cell < end; ++cell)
        {
            if (mesh.owned(cell)) parts.push_back({cell, {}});
        }
        for (int level = 0; !parts.empty(); ++level)
        {
            const auto fine = integrate(mesh, function, parts, 4);
            const auto coarse = level < refinements ? integrate(mesh, function, parts, 3) : fine;
            std::vector<Part> unresolved;
            for (std::size_t i = 0; i < parts.size(); ++i)
            {
                if (std::abs(fine[i].mean() - coarse[i].mean()) > tolerance(fine[i].range, spread))
                {
                    quarter(parts[i], unresolved);
                }
                else
                {
                    totals[parts[i].cell - first].add(fine[i]);
                }
            }
            parts.swap(unresolved);
        }
        for (int cell = first; cell < end; ++cell)
        {
            if (mesh.owned(cell)) averages[cell] = totals[cell - first].mean();
        }
    }
    return averages;
}

} // namespace sphereNumerics
