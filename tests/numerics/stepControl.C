// SPDX-License-Identifier: GPL-3.0-or-later
// What happens when a step goes wrong.
#include "Simulation.H"
#include "numerics/generators/generators.H"
#include "support/catch.H"

using namespace sphereNumerics;
using namespace sphereNumerics::testing;

namespace
{

//- Steps of one length, whatever the Courant number
void stepBlindly(System& system, double dt)
{
    for (int step = 0; step < 2000; ++step)
    {
        system.attempt(step * dt, (step + 1) * dt);
        system.accept();
    }
}

} // namespace

TEST_CASE("A step that breaks its bounds is taken again, below a Courant number of one half")
{
    // Only the edge at a jump has a wave, so half the sum over the faces is half of its speed.
    const auto scheme = GENERATE(godunov(), grp(), highOrder(3));
    Simulation s(Web{32, 8, 0}.polygons(), "-z*min(max(u, 0), 1)", "y > 0 ? 1.01 : -0.01", scheme);
    s.t = s.control.choose(s.system, 0, 100, 100, 100);
    CHECK(s.control.memory.ceiling == 0.5);
    CHECK_THAT(s.control.courant, near(0.495, 1e-3));
    CHECK(s.system[0].range.low >= -0.01 - 1e-14);
    CHECK(s.system[0].range.high <= 1.01 + 1e-14);
}

TEST_CASE("A scalar that blows up is refused, and the last sound step is kept")
{
    Simulation s(mesh("cubed", 16), "z*u", "x > 0.3", grp(limiters::None()));
    CHECK_THROWS_WITH(stepBlindly(s.system, 5), says("not finite at t = "));
    CHECK(s.system[0].range.magnitude() > 1e100);
    CHECK(greatestDifference(s.u(), s.initial) < 1e151);
}
