// SPDX-License-Identifier: GPL-3.0-or-later
// The shallow-water Riemann solver and the limiters on their own, in the compiler's default target.
#include "numerics/reconstruction/limiters-inl.H"
#include "numerics/shallowWater/hllc-inl.H"
#include "support/catch.H"

#include <array>
#include <random>

using namespace sphereNumerics;
using namespace sphereNumerics::shallowWater;

namespace
{

constexpr double g = 9.8;

//- h, u and v; or the fluxes of h, h u and h v
using Triple = std::array<double, 3>;

Triple exactFlux(const Triple& s)
{
    const auto [h, u, v] = s;
    return {h * u, h * u * u + g * h * h / 2, h * u * v};
}

RiemannFlux solved(const Triple& l, const Triple& r)
{
    return hllc({all(l[0]), all(l[1]), all(l[2])}, {all(r[0]), all(r[1]), all(r[2])}, all(g));
}

//- With the whole pressure
Triple fluxBetween(const Triple& l, const Triple& r)
{
    const RiemannFlux f = solved(l, r);
    return {hn::GetLane(f.mass), hn::GetLane(f.across + f.leftPressure) + g * l[0] * l[0] / 2,
            hn::GetLane(f.along)};
}

void requireSame(const Triple& a, const Triple& b)
{
    for (int i = 0; i < 3; ++i)
        REQUIRE_THAT(a[i], near(b[i], 1e-11));
}

//- Cell averages on -5 < x < 5 at t = 0.5, by Godunov's scheme from a jump at 0
std::vector<Triple> evolve(const Triple& left, const Triple& right, int n)
{
    std::vector<Triple> states(n / 2, left);
    states.resize(n, right);
    const double ratio = (0.5 / n) / (10.0 / n);
    for (int step = 0; step < n; ++step)
    {
        const std::vector<Triple> old = states;
        for (int i = 1; i + 1 < n; ++i)
        {
            const Triple in = fluxBetween(old[i - 1], old[i]);
            const Triple out = fluxBetween(old[i], old[i + 1]);
            const double h = states[i][0] = old[i][0] - ratio * (out[0] - in[0]);
            for (int k = 1; k < 3 && h > 1e-12; ++k)
                states[i][k] = (old[i][0] * old[i][k] - ratio * (out[k] - in[k])) / h;
        }
    }
    return states;
}

} // namespace

TEST_CASE("HLLC is consistent, conservative, and the same seen from either side")
{
    std::mt19937 random(1);
    std::uniform_real_distribution<> depth(0, 3);
    std::uniform_real_distribution<> speed(-8, 8);
    for (int trial = 0; trial < 1000; ++trial)
    {
        const Triple l{trial % 10 == 0 ? 0 : depth(random), speed(random), speed(random)};
        const Triple r{depth(random), speed(random), speed(random)};
        requireSame(fluxBetween(r, r), exactFlux(r));

        const RiemannFlux f = solved(l, r);
        REQUIRE_THAT(hn::GetLane(f.leftPressure - f.rightPressure),
                     near(g * (r[0] * r[0] - l[0] * l[0]) / 2, 1e-11));
        for (const Triple& side : {l, r})
            REQUIRE(hn::GetLane(f.speed) >= std::abs(side[1]) + std::sqrt(g * side[0]) - 1e-12);

        const RiemannFlux back = solved({r[0], -r[1], -r[2]}, {l[0], -l[1], -l[2]});
        REQUIRE(hn::GetLane(back.mass) == -hn::GetLane(f.mass));
        REQUIRE(hn::GetLane(back.across) == hn::GetLane(f.across));
        REQUIRE(hn::GetLane(back.along) == hn::GetLane(f.along));
        REQUIRE(hn::GetLane(back.leftPressure) == hn::GetLane(f.rightPressure));
    }
}

TEST_CASE("HLLC takes a supercritical flow from upwind, and does not smear shear")
{
    requireSame(fluxBetween({1, 5, 2}, {2, 6, -1}), exactFlux({1, 5, 2}));
    requireSame(fluxBetween({1, -5, 2}, {2, -6, -1}), exactFlux({2, -6, -1}));
    requireSame(fluxBetween({2, 0.5, 3}, {2, 0.5, -7}), exactFlux({2, 0.5, 3}));
    requireSame(fluxBetween({2, 0, 3}, {2, 0, -7}), exactFlux({2, 0, 0}));
    requireSame(fluxBetween({0, 0, 0}, {0, 0, 0}), {0, 0, 0});
}

TEST_CASE("HLLC converges to the exact dam breaks, on a wet bed and a dry one")
{
    // Behind a bore from depth 1 to 2, u = sqrt(3 g/4); and u + 2 c is that of the still water.
    const double u = std::sqrt(0.75 * g);
    const double still = std::pow(u / 2 + std::sqrt(2 * g), 2) / g;
    const Triple middle = evolve({still, 0, 0}, {1, 0, 0}, 400)[220];
    CHECK_THAT(middle[0], near(2, 0.005));
    CHECK_THAT(middle[1], near(u, 0.01));

    // Ritter's solution
    const auto error = [](int n)
    {
        const std::vector<Triple> states = evolve({1, 0, 0}, {0, 0, 0}, n);
        double sum = 0;
        for (int i = 0; i < n; ++i)
        {
            const double x = (i + 0.5) * 10 / n - 5;
            const double c = std::clamp((2 * std::sqrt(g) - x / 0.5) / 3, 0.0, std::sqrt(g));
            sum += std::abs(states[i][0] - c * c / g) / n;
        }
        return sum;
    };
    CHECK(error(400) < 0.5 * error(100));
    CHECK(error(400) < 0.005);
}

TEST_CASE("Each limiter has its own formula")
{
    const auto share = [](const char* name, double r)
    { return hn::GetLane(limitedShare(limitersByName().at(name), all(3 * r), all(3))); };
    for (const double r : {0.0, 0.3, 1.0, 1.5, 2.0, 7.0})
    {
        CHECK_THAT(share("BarthJespersen", r), near(std::min(r, 1.0), 1e-15));
        CHECK_THAT(share("minmod", r), near(std::min(r / 2, 1.0), 1e-15));
        CHECK_THAT(share("Venkatakrishnan", r),
                   near(std::min(r * (r + 2) / (r * (r + 1) + 2), 1.0), 1e-15));
        CHECK(share("none", r) == 1);
    }
}
