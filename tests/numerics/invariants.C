// SPDX-License-Identifier: GPL-3.0-or-later
// What must hold for every scheme, flux and mesh.
#include "Simulation.H"
#include "numerics/generators/generators.H"
#include "support/catch.H"

using namespace sphereNumerics;
using namespace sphereNumerics::testing;

namespace
{

const std::string rough = "sin(9*x*y) > 0.2 ? 1 : z*cos(5*x)";

std::vector<Scheme> boundedSchemes()
{
    return {godunov(),    grp(),      grp(limiters::Minmod()), grp(limiters::Venkatakrishnan()),
            highOrder(3), highOrder()};
}

} // namespace

TEST_CASE("Constants, mass and bounds hold for any flux")
{
    const std::string type = GENERATE("web", "cubed", "icosahedral");
    std::mt19937 random(type.size());
    for (const std::string& h : randomPotentials(random))
    {
        for (const Scheme& scheme : boundedSchemes())
        {
            CAPTURE(type, h);
            Simulation constant(mesh(type, 20), h, "0.7", scheme);
            CHECK(greatestDifference(constant.runTo(0.5).u(), constant.initial) < 1e-13);

            Simulation s(mesh(type, 20), h, rough, scheme);
            const Interval range = s.system[0].range;
            while (s.t < 0.5)
            {
                s.t = s.control.choose(s.system, s.t, 0.5, 0.01, 1);
                REQUIRE(s.control.courant <= s.control.maxCo);
                REQUIRE(s.system[0].range.low >= range.low - 1e-13);
                REQUIRE(s.system[0].range.high <= range.high + 1e-13);
            }
            CHECK(s.distance(s.initial) > 0.05);
            CHECK_THAT(s.integral(s.u()), near(s.integral(s.initial), 1e-13));
            CHECK_THAT(s.system[0].mass, near(s.integral(s.initial), 1e-13));
        }
    }
}

TEST_CASE("GRP creates no local extremum, even where waves converge at full speed")
{
    // With |u|, a cell at the sonic point fills from both sides at once.
    Simulation s(mesh("web", 32), "z*abs(u)", "sin(8*lon) > 0.8 ? 1 : sin(8*lon) < -0.8 ? -1 : x",
                 grp());
    s.control.maxCo = 1;
    for (int step = 0; step < 20; ++step)
    {
        const std::vector<double> before = s.u();
        s.t = s.control.choose(s.system, s.t, 100, 1, 100);
        for (int cell = 0; cell < s.ordered.nCells(); ++cell)
        {
            Interval round{before[cell], before[cell]};
            for (int k = 0; k < s.ordered.nSides(cell); ++k)
                round.include(before[s.ordered.neighbour(cell, k)]);
            REQUIRE_THAT(s.system[0].u[cell], near(round.middle(), round.width() / 2 + 1e-13));
        }
    }
}

TEST_CASE("Godunov's scheme is an L1 contraction")
{
    std::mt19937 random(GENERATE(4, 5));
    std::uniform_real_distribution<> state(-1, 1);
    for (const std::string& h : randomPotentials(random))
    {
        Simulation s(mesh(std::array{"web", "cubed", "icosahedral"}[random() % 3], 16), h);
        for (int field = 0; field < 2; ++field)
        {
            std::vector<double> values(s.ordered.nCells());
            for (double& value : values)
                value = state(random);
            s.start(values, godunov());
        }
        s.control.maxCo = 0.5;
        const auto gap = [&] { return s.distance({s.system[1].u.begin(), s.system[1].u.end()}); };
        for (int step = 0; step < 10; ++step)
        {
            const double before = gap();
            s.t = s.control.choose(s.system, s.t, 100, 0.01, 100);
            REQUIRE(gap() <= before + 1e-13);
        }
    }
}

TEST_CASE("Numbering changes no bit of the result")
{
    for (const char* type : {"web", "cubed", "icosahedral"})
    {
        for (const Scheme& scheme : {grp(), highOrder()})
        {
            std::vector<int> order;
            const Polygons polygons = mesh(type, 40);
            Simulation a(polygons, tilted + "*u^2", rough, scheme);
            Simulation b(shuffled(polygons, 7, &order), tilted + "*u^2", rough, scheme);
            a.runTo(0.4);
            b.runTo(0.4);
            for (int cell = 0; cell < b.ordered.nCells(); ++cell)
            {
                REQUIRE(b.system[0].u[cell]
                        == a.system[0].u[a.ordered.cellOf(order[b.ordered.source(cell)])]);
            }
        }
    }
}

TEST_CASE("Regular runs and windows give what gathers give")
{
    // Turned a little, a web is off its lattice: no run shares its geometry, and few are regular. Both wrap their windows.
    const Polygons web = Web{300, 100}.polygons();
    Polygons turned = web;
    for (Vec3& p : turned.vertices)
        p = fromAngles(longitude(p) + 0.001, latitude(p));
    Simulation a(web, "cos(lat)*cos(lon)*u^2 + z*u^2", "sin(3*lon)*cos(lat)", grp());
    Simulation b(turned, "cos(lat)*cos(lon - 0.001)*u^2 + z*u^2", "sin(3*lon - 0.003)*cos(lat)",
                 grp());
    CHECK(a.packed.regularShare() > 0.8);
    CHECK(b.packed.regularShare() < 0.25);
    CHECK(a.packed.cellWindow().size < a.packed.nCells() / 2);
    a.control.divide(a.system, 0, 0.05);
    b.control.divide(b.system, 0, 0.05);
    for (int cell = 0; cell < a.ordered.nCells(); ++cell)
    {
        REQUIRE_THAT(a.system[0].u[cell],
                     near(b.system[0].u[b.ordered.cellOf(a.ordered.source(cell))], 1e-9));
    }
}

TEST_CASE("Regular runs of hexagons give what a turned mesh gives", "[slow]")
{
    const Polygons upright = icosahedralSphere(6);
    Polygons turned = upright;
    for (Vec3& p : turned.vertices)
        p = {p.z, p.x, p.y};
    Simulation a(upright, "(x + 2*z)*u^2", "sin(3*x)*y", grp());
    Simulation b(turned, "(y + 2*x)*u^2", "sin(3*y)*z", grp());
    CHECK(a.packed.regularShare() > 0.7);
    CHECK(b.packed.regularShare() < a.packed.regularShare() - 0.1);
    a.control.divide(a.system, 0, 0.05);
    b.control.divide(b.system, 0, 0.05);
    for (int cell = 0; cell < a.ordered.nCells(); ++cell)
    {
        REQUIRE_THAT(a.system[0].u[cell],
                     near(b.system[0].u[b.ordered.cellOf(a.ordered.source(cell))], 1e-7));
    }
}

TEST_CASE("A standing shock keeps its symmetry")
{
    Simulation s(Web{64, 8, 0}.polygons(), "-z*u^2/2", "sin(lon)", grp());
    const std::vector<double> u = s.runTo(3).u();
    for (int i = 0; i < 32; ++i)
        CHECK_THAT(u[4 * 64 + i], near(-u[5 * 64 - 1 - i], 1e-13));
    CHECK(u[4 * 64 + 31] > 0.6);
}

TEST_CASE("The Courant number is half the sum over the faces")
{
    Simulation s(Web{40, 10}.polygons(), "-3*z*u", "x", grp());
    s.control.divide(s.system, 0, 0.5);
    CHECK(s.control.nSubsteps == 11);
    CHECK_THAT(s.control.courant, near(3 * (0.5 / 11) / (2 * pi / 40), 1e-12));
}

TEST_CASE("A wind that starts from rest is not stepped over")
{
    Simulation s(mesh("cubed", 32), "-sin(t)^2*z*u", "x", grp());
    while (s.t < 2 * pi)
        s.t = s.control.choose(s.system, s.t, 2 * pi, 1e9, 1e9);
    CHECK(s.relativeL2(s.averages("-x")) < 0.1);
}
