// SPDX-License-Identifier: GPL-3.0-or-later
// Local steps on seeded meshes and data, which the sanitizers see too.
#include "Simulation.H"

#include "numerics/expressions/parse.H"
#include "numerics/generators/generators.H"
#include "numerics/scalar/sourceTerms.H"
#include "numerics/shallowWater/WaterSystem.H"
#include "numerics/shallowWater/steppers.H"
#include "support/catch.H"

#include <random>

using namespace sphereNumerics;
using namespace sphereNumerics::testing;

namespace
{

Polygons randomNest(std::mt19937& random)
{
    std::uniform_real_distribution<double> place(0.3, 1);
    const double south = place(random);
    const Selection patch{{0, 1.4, 0.2, 1.3}, {{{place(random), 0.03, south, south + 0.03}, 3}}};
    return random() % 2 == 0 ? Web{64, 32}.polygons(patch) : cubedSphere(14, patch);
}

} // namespace

TEST_CASE("Local steps keep a scalar's budget and bounds on random data")
{
    std::mt19937 random(28);
    for (const char* flux : {"*u", "*u^2*cos(t)", "*sin(4*u)"})
    {
        for (const Scheme& scheme : {godunov(), grp()})
        {
            Simulation s(randomNest(random), tilted + flux);
            ScalarSystem system(s.packed, s.flux);
            std::vector<double> u(s.ordered.nCells());
            std::generate(u.begin(), u.end(), [&] { return double(random() % 2); });
            system.add(scheme, {s.ordered, s.ranks}, u);
            std::vector<Release> none;
            system.add(sources(
                s.ordered, {{0, parse("u1*(1 - u1)", {uses::position, {"u1"}}), "u"}}, 1, none));
            system.localSteps.mode = LocalSteps::always;
            const double before = system[0].mass;
            s.control.divide(system, 0, 0.3);
            REQUIRE(system.localSteps.active());
            CHECK_THAT(system[0].mass + system[0].budget.outflow - system[0].budget.added,
                       near(before, 1e-13));
            CHECK((system[0].range.low > -1e-14 && system[0].range.high < 1 + 1e-9));
        }
    }
}

TEST_CASE("Local steps keep water's budget and depth when random columns collapse on dry ground")
{
    using namespace shallowWater;
    std::mt19937 random(82);
    std::uniform_real_distribution<double> height(0, 0.01);
    for (int trial = 0; trial < 8; ++trial)
    {
        Simulation s(randomNest(random), "u");
        Array bottom(s.packed.nCells(), 0);
        Water water(s.packed.nCells());
        for (int cell = 0; cell < s.ordered.nCells(); ++cell)
        {
            bottom[cell] = height(random);
            water.depth[cell] = random() % 4 == 0 ? height(random) : 0;
        }
        const std::vector<BoundaryEdge> walls(s.ordered.rim().size(), {true, 0, {}});
        const Scheme scheme = trial % 2 == 0 ? grp() : godunov();
        WaterSystem sea(
            s.packed, [&](const Basin& basin) { return makeStepper(basin, scheme); },
            {1, 1, {0, 0, 0.1}, 1e-8}, bottom, walls, water);
        sea.localSteps.mode = LocalSteps::always;
        const auto before = static_cast<double>(sea.totals().mass);
        for (double t = 0; t < 5;)
        {
            t = s.control.choose(sea, t, 5, 1, 1);
            REQUIRE(sea.totals().depth.low >= 0);
        }
        CHECK(sea.localSteps.active());
        CHECK_THAT(static_cast<double>(sea.totals().mass), near(before, 1e-13 * before));
    }
}
