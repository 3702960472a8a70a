// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/exact/axialSolution.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/exact/characteristics.H"
#include "numerics/exact/frontTracking.H"

#include <map>

namespace sphereNumerics
{
namespace
{

constexpr int nTestCircles = 64;

bool convexOrConcave(const Circles& circles)
{
    const double noise = 1e-12 * circles.speeds.magnitude();
    for (int i = 0; i < nTestCircles; ++i)
    {
        const auto g = circles.flux(circleOfBand(i, nTestCircles), circles.range, 1024);
        Interval changes;
        for (std::size_t j = 1; j < g.n; ++j)
            changes.include(g.speed(j) - g.speed(j - 1));
        if (changes.low < -noise && changes.high > noise) return false;
    }
    return true;
}

bool stillSmooth(const Circles& circles, double t)
{
    constexpr int n = 8192;
    for (int i = 0; i < nTestCircles; ++i)
    {
        const auto u0 = circles.initial(circleOfBand(i, nTestCircles), {0, 2 * pi}, n + 1);
        for (int j = 0; j < n; ++j)
        {
            const bool jumps = std::abs(u0.value(j + 1) - u0.value(j)) > circles.range.width() / 50;
            if (jumps || t * (u0.speed(j) - u0.speed(j + 1)) >= 2 * pi / n) return false;
        }
    }
    return true;
}

//- Solves on evenly spaced circles, as they are needed, and interpolates between them
class TrackedCircles
{
    static constexpr int nCircles = 512;
    static constexpr int nSteps = 1024;
    static constexpr int nAngles = 8192;

    const Circles& circles_;
    double t_;
    std::map<int, Staircase> solved_;

    double step() const { return circles_.range.width() / nSteps; }

    Staircase solve(double s) const
    {
        const double spacing = 2 * pi / nAngles;
        const auto u0 = circles_.initial(s, {spacing / 2, 2 * pi - spacing / 2}, nAngles);
        Staircase data;
        for (int i = 0; i < nAngles; ++i)
        {
            const double level = std::rint((u0.value(i) - circles_.range.low) / step());
            data.angles.push_back(i * spacing);
            data.levels.push_back(static_cast<int>(std::clamp<double>(level, 0, nSteps)));
        }
        std::vector<double> g = circles_.flux(s, circles_.range, nSteps + 1).values;
        for (double& value : g)
            value /= step();
        return trackFronts(data, g, t_);
    }

    double level(int circle, double angle)
    {
        circle = std::clamp(circle, 0, nCircles - 1);
        Staircase& solution = solved_[circle];
        if (solution.levels.empty()) solution = solve(circleOfBand(circle, nCircles));
        return solution.levelAt(angle);
    }

public:
    TrackedCircles(const Circles& circles, double t) : circles_(circles), t_(t) {}

    double value(const Vec3& p)
    {
        const double band = std::acos(circles_.height(p)) / pi * nCircles - 0.5;
        const int first = static_cast<int>(std::floor(band));
        const double a = level(first, circles_.angle(p));
        const double b = level(first + 1, circles_.angle(p));
        return circles_.range.low + step() * (a + (band - first) * (b - a));
    }
};

} // namespace

PointFunction axialSolution(const Circles& circles, double t)
{
    const QuietFloatingPoint quiet;
    const bool traceable = t <= 0 || convexOrConcave(circles) || stillSmooth(circles, t);
    const auto tracked = traceable ? nullptr : std::make_shared<TrackedCircles>(circles, t);
    return [&circles, t, tracked](const std::vector<Vec3>& points, std::vector<double>& values)
    {
        const QuietFloatingPoint alsoQuiet;
        if (!tracked) return traceCharacteristics(circles, t, points, values);
        for (std::size_t i = 0; i < points.size(); ++i)
            values[i] = tracked->value(points[i]);
    };
}

} // namespace sphereNumerics
