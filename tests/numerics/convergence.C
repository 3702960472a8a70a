// SPDX-License-Identifier: GPL-3.0-or-later
#include "Study.H"
#include "numerics/generators/generators.H"
#include "support/catch.H"

using namespace sphereNumerics;
using namespace sphereNumerics::testing;

TEST_CASE("Before the shock, GRP is second order and Godunov first", "[slow]")
{
    const std::string type = GENERATE("web", "cubed", "icosahedral");
    CAPTURE(type);
    for (const Limiter limiter : {{}, limiters::None()})
    {
        CHECK(Study(type, 64, grp(limiter), burgers, "z", 0.5).order() > 1.8);
    }
    CHECK(Study(type, 64, godunov(), burgers, "z", 0.5).order() > 0.85);
}

TEST_CASE("The other limiters converge faster than Godunov, and are less sharp", "[slow]")
{
    const Study sharpest("cubed", 64, grp(), burgers, "z", 0.5);
    for (const Limiter limiter :
         {Limiter(limiters::Minmod()), Limiter(limiters::Venkatakrishnan())})
    {
        const Study study("cubed", 64, grp(limiter), burgers, "z", 0.5);
        CHECK(study.order() > 1.5);
        CHECK(study.fine > sharpest.fine);
    }
}

TEST_CASE("After the shock, both converge")
{
    const Study first("web", 48, godunov(), burgers, "z + 0.3", 2);
    const Study second("web", 48, grp(), burgers, "z + 0.3", 2);
    CHECK(first.order() > 0.7);
    CHECK(second.order() > 0.9);
    CHECK(second.fine < first.fine / 3);
}

TEST_CASE("Non-convex fluxes converge to the entropy solution", "[slow]")
{
    const auto [f, u0, end] = GENERATE(table<std::string, std::string, double>(
        {{"u^2/(u^2 + (1 - u)^2/2)", "x - 0.8*y > 0", 0.8},
         {"sin(3*pi*u)/6", "x > 0", 0.7},
         {"sin(u)", "x > 0 ? 3.5*pi : pi/4", 1},
         {"(u^2 - 1)*(u^2 - 4)/4", "x > 0 ? 2 : -2", 0.3}}));
    CAPTURE(f);
    const Study first("web", 64, godunov(), tilted + "*(" + f + ')', u0, end);
    const Study second("web", 64, grp(), tilted + "*(" + f + ')', u0, end);
    CHECK(first.order() > 0.35);
    CHECK(second.order() > 0.55);
    CHECK(second.fine < 0.6 * first.fine);
}

TEST_CASE("Wide cells are not held back by the caution against false shocks", "[slow]")
{
    // With the shares that the finest cells have, the errors are 0.0145 and 0.0493.
    const auto error = [](const std::string& f, const std::string& u0, double end)
    {
        Simulation s(mesh("web", 64), tilted + '*' + f, u0, grp());
        s.runTo(end);
        return s.distance(s.exact()) / (4 * pi);
    };
    CHECK(error("u^2/(u^2 + (1 - u)^2/2)", "x - 0.8*y > 0", 0.8) < 0.8 * 0.0145);
    CHECK(error("sin(u)", "x > 0 ? 3.5*pi : pi/4", 1) < 0.8 * 0.0493);
}

TEST_CASE("A shock with a fan attached has the right strength", "[slow]")
{
    // A plateau behind the shock, of a wrong height, dominates the error only on fine meshes.
    const auto error = [](int n)
    {
        Simulation s(Web{n, 24}.polygons(), "z*u^3/3", "y > 0 ? 1 : -1", grp());
        s.runTo(1.2);
        double sum = 0;
        int count = 0;
        for (int cell = 0; cell < s.ordered.nCells(); ++cell)
        {
            const Vec3 p = s.ordered.centroid(cell);
            const double speed = -std::atan2(p.y, p.x) / 1.2;
            if (std::abs(p.z) > 0.1 || speed < 0.26 || speed > 0.3) continue;
            sum += std::abs(s.u()[cell] + std::sqrt(speed));
            ++count;
        }
        REQUIRE(count > 0);
        return sum / count;
    };
    // With a slope's whole room in the shock's tail, both are above 0.02.
    const double fine = error(4096);
    CHECK(fine < 0.003);
    CHECK(fine < 0.7 * error(1024));
}

TEST_CASE("A non-convex sum converges to the entropy solution", "[slow]")
{
    const std::string h = tilted + "*sin(u) + 0.1*" + tilted + "^2*u";
    const Study second("cubed", 64, grp(), h, "x > 0 ? 3.5*pi : pi/4", 1);
    CHECK(second.order() > 0.6);
    CHECK(second.fine < 0.75 * Study("cubed", 64, godunov(), h, "x > 0 ? 3.5*pi : pi/4", 1).fine);
}

TEST_CASE("GRP is second order for inseparable and time-dependent potentials", "[slow]")
{
    const std::string type = GENERATE("web", "cubed", "icosahedral");
    CAPTURE(type);
    CHECK(Study(type, 64, grp(), "sin(" + tilted + "*u)", "z", 0.5).order() > 1.8);

    // A turn about x, by the angle t^2. It carries a gradient over the web's poles, where the error
    // has a factor log(h): the order there is 1.73 from 64 to 128, and rises with n.
    CHECK(Study(type, 128, grp(), "-2*t*x*u", "y", 1, "y*cos(t^2) + z*sin(t^2)").order() > 1.8);
}
