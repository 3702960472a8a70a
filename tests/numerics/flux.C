// SPDX-License-Identifier: GPL-3.0-or-later
#include "Simulation.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/flux/DirectFlux.H"
#include "support/catch.H"

using namespace sphereNumerics;
using namespace sphereNumerics::testing;

namespace
{

Basis basisOf(const std::string& h, const Interval& data = {-1, 1})
{
    const Potential potential = Potential::of(formula(h), "h");
    return {potential, chooseExpansion(potential, data, 0)};
}

} // namespace

TEST_CASE("A potential is reduced to the fewest functions")
{
    using Form = Basis::Form;
    CHECK(basisOf("x*u + y*(3*u + 1) + z").form == Form::linear);
    CHECK(basisOf("x*u^2/2 + y*u*u - 0.3*z*u^2").form == Form::quadratic);
    CHECK(basisOf("x*sin(u) + y*0.6*sin(u)").form == Form::single);
    CHECK(basisOf("x*(u + 1e-9*u^2)").form == Form::single);
    CHECK(basisOf("x*u + y*u^2 + z*u^3").size == 3);
    CHECK(basisOf("x*sin(u) + y*u + z*(u - sin(u))").size == 2);
    CHECK(basisOf("sin(z*u)").form == Form::chebyshev);
}

TEST_CASE("A transonic rarefaction takes the sonic state")
{
    const double c = 2;
    const Basis burgers = basisOf("x*(u - 0.25)^2");
    const RiemannSolution fan = solveRiemann({burgers, &c, 1}, -1, 1);
    CHECK_THAT(fan.state, near(0.25, 1e-15));
    CHECK_THAT(fan.speed, near(5, 1e-15));
    CHECK(solveRiemann({burgers, &c, 1}, 1, -1).state == -1);
}

TEST_CASE("A flux that is no flux on the data is refused")
{
    CHECK_THROWS_WITH(basisOf("x*log(u)"), says("not finite at u = -1"));
    CHECK_THROWS_WITH(basisOf("x*sqrt(u)", {0, 1}), says("wave speed"));
    CHECK_THROWS_WITH(basisOf("x/(u - 0.1234)"), says("near u = 0.1234"));
    CHECK_THROWS_WITH(basisOf("x*(u > 0.3)"), says("jumps"));
    CHECK_THROWS_WITH(basisOf("abs(u - z)"), says("cannot be resolved"));
    CHECK_THROWS_WITH(basisOf("sqrt(u + z)"), says("not finite"));
    CHECK_THROWS_WITH(Simulation(mesh("web", 16), "u/z", "x", grp()).runTo(1), says("latitude 0"));
    CHECK(basisOf("x*u^1.5", {0, 1}).range.low == 0);
}

TEST_CASE("The numerical flux is consistent, conservative, monotone and Godunov's")
{
    std::mt19937 random(GENERATE(1, 2, 3));
    std::uniform_real_distribution<> state(-1, 1);
    const QuietFloatingPoint quiet;
    for (const std::string& h : randomPotentials(random))
    {
        CAPTURE(h);
        Simulation s(
            shuffled(mesh(std::array{"web", "cubed", "icosahedral"}[random() % 3], 12), random()),
            h);
        std::vector<double> u(s.packed.nCells());
        for (double& value : u)
            value = state(random);
        std::vector<double> next(u.size());
        s.flux.cover({-1, 1}, 0);
        const DirectFlux direct(s.flux.potential(), s.ordered);
        const auto exactly = [&](double v)
        { return direct.evaluate(0.1, std::vector<double>(s.ordered.nEdges(), v)); };
        const std::vector<double> atOne = exactly(0.4);
        const std::vector<double> atOther = exactly(-0.7);

        const auto check = [&](EdgeFlux& flux)
        {
            const EdgeRecord record = godunovStepper(s.packed)->trace(
                flux, {u.data(), next.data(), 0.1, 0.1, {-1, 1}, {s.ordered, s.ranks}}, 0);
            const Coefficients& c = flux.at(0.1);
            for (int e = 0; e < s.ordered.nEdges(); ++e)
            {
                const EdgeFunction G(flux.basis(), c.row(0) + e, c.stride);
                const double uL = u[s.ordered.edge(e).left];
                const double uR = u[s.ordered.edge(e).right];
                const RiemannSolution solution = solveRiemann(G, uL, uR);
                REQUIRE_THAT(record.godunov[e], near(solution.flux, 1e-12));

                const double rise =
                    solveRiemann(G, 0.4, 0.4).flux - solveRiemann(G, -0.7, -0.7).flux;
                REQUIRE_THAT(rise, near(atOne[e] - atOther[e], 1e-11));

                std::vector<double> reversed(c.size);
                for (int k = 0; k < c.size; ++k)
                    reversed[k] = -c.row(0, k)[e];
                REQUIRE_THAT(solveRiemann({flux.basis(), reversed.data(), 1}, uR, uL).flux,
                             near(-solution.flux, 1e-13));

                const double more = std::abs(state(random)) / 8;
                REQUIRE(solveRiemann(G, uL + more, uR).flux >= solution.flux - 1e-13);
                REQUIRE(solveRiemann(G, uL, uR + more).flux <= solution.flux + 1e-13);

                for (int i = 0; i <= 20; ++i)
                {
                    const EdgeFunction::Point p = G.at(uL + i * (uR - uL) / 20);
                    REQUIRE((uR - uL) * (p.value - solution.flux) >= -1e-13);
                    REQUIRE(std::abs(p.slope) <= solution.speed * (1 + 1e-6) + 1e-12);
                }
            }
        };
        s.flux.use(s.ordered, 0, check);
    }
}

TEST_CASE("An inseparable potential gains degree as time makes it rougher")
{
    Simulation s(mesh("cubed", 16), "sin((0.1 + 4*t)*z*u)", "x", grp());
    const int atFirst = s.runTo(0.01).flux.expansion().degree;
    CHECK(s.runTo(1).flux.expansion().degree > atFirst + 6);
}
