// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/exact/characteristics.H"
#include "numerics/core/roots.H"

#include <utility>

namespace sphereNumerics
{
namespace
{

//- A characteristic that reaches a point, from a foot between a and b
struct Arrival
{
    std::size_t point;
    double s;
    double angle;

    //- With how far beyond the point their characteristics get
    double a;
    double b;
    double missA;
    double missB;

    double foot = 0;
    double u = 0;
    bool found = false;
};

struct Node
{
    double x;
    double value;
};

//- Simpson's rule, bisected as needed. It includes the ends, so unlike Gauss's it sees every jump.
template<class Sample>
double integral(const Sample& sample, const Node& a, const Node& middle, const Node& b,
                double tolerance)
{
    const Node left = sample((a.x + middle.x) / 2);
    const Node right = sample((middle.x + b.x) / 2);
    const double width = b.x - a.x;
    const double coarse = width * (a.value + 4 * middle.value + b.value) / 6;
    const double fine =
        width * (a.value + 4 * left.value + 2 * middle.value + 4 * right.value + b.value) / 12;
    if (width < 0.5 && !(std::abs(fine - coarse) > tolerance && width > 1e-12)) return fine;
    return integral(sample, a, left, middle, tolerance)
           + integral(sample, middle, right, b, tolerance);
}

class Tracer
{
    const Circles& circles_;
    double t_;

    void bracket(Arrival target, double margin)
    {
        const Interval feet{target.angle - t_ * circles_.speeds.high - margin,
                            target.angle - t_ * circles_.speeds.low + margin};
        const int n = packet * (1 + static_cast<int>(std::min(feet.width() * 2, 1e4)));
        const Circles::Samples u0 = circles_.initial(target.s, feet, n);
        for (int i = 0; i < n; ++i)
        {
            target.b = feet.at(i / (n - 1.0));
            target.missB = target.b + t_ * u0.speed(i) - target.angle;
            if (target.missA < 0 && target.missB >= 0) arrivals.push_back(target);
            target.a = target.b;
            target.missA = target.missB;
        }
    }

    //- The secant method, on all at once. It finds nearly every foot where the data are smooth.
    void findSmoothFeet()
    {
        std::vector<Arrival> secants = arrivals;
        std::vector<double> heights(arrivals.size());
        std::vector<double> feet(arrivals.size());
        for (int iteration = 0; iteration < 7; ++iteration)
        {
            for (std::size_t i = 0; i < secants.size(); ++i)
            {
                const Arrival& p = secants[i];
                const double step =
                    p.missB == p.missA ? 0 : p.missB * (p.b - p.a) / (p.missB - p.missA);
                heights[i] = p.s;
                feet[i] = std::clamp(p.b - step, arrivals[i].a, arrivals[i].b);
            }
            const Circles::Samples u0 = circles_.initial(heights, feet);
            for (std::size_t i = 0; i < secants.size(); ++i)
            {
                Arrival& p = secants[i];
                p.a = std::exchange(p.b, feet[i]);
                p.missA = std::exchange(p.missB, feet[i] + t_ * u0.speed(i) - p.angle);
                if (std::abs(p.missB) > 1e-14) continue;
                arrivals[i].foot = feet[i];
                arrivals[i].u = u0.value(i);
                arrivals[i].found = true;
            }
        }
    }

    //- From a jump in the data, a whole fan sets out
    void findAnyFoot(Arrival& p) const
    {
        const auto miss = [&](double foot)
        { return foot + t_ * circles_.initial(p.s, foot).speed - p.angle; };
        p.foot = findRoot(miss, p.a, p.b, p.missA, p.missB);

        const double margin = 1e-14 * (1 + std::abs(p.foot));
        const Circles::Sample a = circles_.initial(p.s, p.foot - margin);
        const Circles::Sample b = circles_.initial(p.s, p.foot + margin);
        const double speed = (p.angle - p.foot) / t_;
        p.u = speed <= a.speed ? a.value : b.value;
        if (std::abs(a.value - b.value) <= 1e-10 * circles_.range.width() || speed <= a.speed
            || speed >= b.speed)
            return;

        const auto excess = [&](double u) { return circles_.flux(p.s, u).speed - speed; };
        const auto [low, high] = std::minmax(a.value, b.value);
        p.u = findRoot(excess, low, high, excess(low), excess(high));
    }

    //- Lax and Oleinik's functional, less the integral of the data
    double action(const Arrival& p) const
    {
        return p.u * (p.angle - p.foot) - t_ * circles_.flux(p.s, p.u).value;
    }

public:
    std::vector<Arrival> arrivals;

    Tracer(const Circles& circles, double t, const std::vector<Vec3>& points)
        : circles_(circles), t_(t)
    {
        for (std::size_t i = 0; i < points.size(); ++i)
        {
            // The speeds were only sampled, so the search widens if it has to.
            const Arrival target{i, circles.height(points[i]), circles.angle(points[i]), 0, 0, 0,
                                 0};
            const std::size_t before = arrivals.size();
            for (int k = 0; arrivals.size() == before && k < 10; ++k)
                bracket(target, 0.02 * (1U << (2U * k)));
        }
        findSmoothFeet();
        for (Arrival& arrival : arrivals)
        {
            if (!arrival.found) findAnyFoot(arrival);
        }
    }

    bool prevails(const Arrival& later, const Arrival& earlier) const
    {
        // The earlier foot has the faster wave, which is the higher state if g is convex.
        const double convex = earlier.u > later.u ? 1 : -1;
        const auto sample = [&](double foot) {
            return Node{foot, circles_.initial(later.s, foot).value};
        };
        const Node a = sample(earlier.foot);
        const Node b = sample(later.foot);
        const double rest = action(later) - action(earlier);
        double excess = 0;
        for (const double accuracy : {1e-4, 1e-10})
        {
            const double tolerance = accuracy * circles_.range.width();
            excess = rest + integral(sample, a, sample((a.x + b.x) / 2), b, tolerance);
            if (std::abs(excess) > 100 * tolerance) break;
        }
        return convex * excess < 0;
    }
};

} // namespace

void traceCharacteristics(const Circles& circles, double t, const std::vector<Vec3>& points,
                          std::vector<double>& values)
{
    const Tracer tracer(circles, t, points);
    const Arrival* best = nullptr;
    for (const Arrival& arrival : tracer.arrivals)
    {
        if (!best || best->point != arrival.point || tracer.prevails(arrival, *best))
            best = &arrival;
        values[arrival.point] = best->u;
    }
}

} // namespace sphereNumerics
