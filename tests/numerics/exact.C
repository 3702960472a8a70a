// SPDX-License-Identifier: GPL-3.0-or-later
#include "Simulation.H"
#include "numerics/exact/axialSolution.H"
#include "support/catch.H"

using namespace sphereNumerics;
using namespace sphereNumerics::testing;

namespace
{

//- On the equator, for h = -z f(u), which is u_t + f(u)_lon = 0
double solution(const std::string& f, const std::string& u0, double lon, double t)
{
    const Circles circles(formula("-z*(" + f + ')'), formula(u0), {0, 0, 1}, 1);
    std::vector<double> value(1);
    axialSolution(circles, t)({fromAngles(lon, 0)}, value);
    return value[0];
}

} // namespace

TEST_CASE("The exact solution follows characteristics, either side of a shock")
{
    for (const double foot : {0.3, 1.7, 4.6})
    {
        for (const double t : {0.0, 0.5, 1.4})
        {
            const double u = std::sin(foot);
            CHECK_THAT(solution("u^2/2", "sin(lon)", foot + t * u, t), near(u, 1e-12));
            CHECK_THAT(solution("-u^2/2", "-sin(lon)", foot + t * u, t), near(-u, 1e-12));
        }
    }
    CHECK_THAT(solution("u^3", "sin(lon)", 1 + 0.6 * std::pow(std::sin(1), 2), 0.2),
               near(std::sin(1), 1e-12));
}

TEST_CASE("The exact solution has fans, and shocks at the Rankine-Hugoniot speed")
{
    const std::string step = "lon > 1 && lon < 3 ? 1 : 0";
    CHECK_THAT(solution("u^2/2", step, 1.3, 1), near(0.3, 1e-12));
    CHECK(solution("u^2/2", step, 3.499, 1) == 1);
    CHECK(solution("u^2/2", step, 3.501, 1) == 0);

    // Once the fan has caught the shock, that lies at 1 + 2 sqrt(t).
    CHECK_THAT(solution("u^2/2", step, 5.99, 6.25), near(4.99 / 6.25, 1e-12));
    CHECK(solution("u^2/2", step, 6.01, 6.25) == 0);
}

TEST_CASE("The exact solution has Buckley and Leverett's compound wave")
{
    // The shock leaves the tangent point 1/sqrt(2), at the speed (1 + sqrt(2))/2.
    const std::string f = "u^2/(u^2 + (1 - u)^2)";
    const std::string step = "lon > 1 && lon < 4 ? 1 : 0";
    const double shock = 4 + 0.5 * (1 + std::sqrt(2.0)) / 2;
    CHECK_THAT(solution(f, step, shock - 1e-3, 0.5), near(std::sqrt(0.5), 2e-3));
    CHECK(solution(f, step, shock + 1e-3, 0.5) == 0);
    CHECK_THAT(solution(f, step, 4 + 0.5 * 0.32 / (0.68 * 0.68), 0.5), near(0.8, 1e-3));
}

TEST_CASE("An axis that the flux does not turn about is refused")
{
    CHECK_THROWS_WITH(Circles(formula("x*u^2"), formula("z"), {0, 1, 0}, 1), says("not symmetric"));
}
