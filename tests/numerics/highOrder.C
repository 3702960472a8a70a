// SPDX-License-Identifier: GPL-3.0-or-later
#include "Study.H"
#include "numerics/core/gaussRule.H"
#include "numerics/generators/generators.H"
#include "numerics/reconstruction/PolynomialReconstruction.H"
#include "numerics/sweep/traversal.H"
#include "support/catch.H"

using namespace sphereNumerics;
using namespace sphereNumerics::testing;

namespace
{

//- Adds up how far the means and the slopes of the edges' states are from a wave's
struct WaveErrors final : Pass
{
    const Simulation& s;
    PolynomialReconstruction method;
    std::vector<double> u;
    EdgeStates states;
    std::array<double, 2> errors{};

    WaveErrors(const Simulation& simulation, int degree)
        : s(simulation), method(s.packed, degree), u(s.averages("sin(3*x + 2*y - 2*z)")),
          states(s.packed)
    {
        u.resize(s.packed.nCells());
        Boundary none;
        traverse(s.packed, *this, none);
    }

    void reconstruct(const Run& cells) override { method.evaluate(cells, u.data(), states); }
    void collect(const Run& /*cells*/) override {}

    void solve(const Run& edges) override
    {
        const GaussRule& rule = gaussRule(5);
        for (int e = edges.first; e < std::min(edges.first + edges.count, s.ordered.nEdges()); ++e)
        {
            std::array<double, 2> exact{};
            for (int q = 0; q < rule.size(); ++q)
            {
                const Vec3 p = s.ordered.shapes().edgePoint(s.ordered.edge(e).from,
                                                            s.ordered.edge(e).to, rule.nodes[q], 0);
                const double share = rule.weights[q] * std::sin(3 * p.x + 2 * p.y - 2 * p.z);
                exact = {exact[0] + share, exact[1] + 3 * rule.nodes[q] * share};
            }
            const int at = s.packed.edgeWindow().slot(e);
            for (const int term : {EdgeStates::mean, EdgeStates::slope})
                errors[term] += (std::abs(states.left(term)[at] - exact[term])
                                 + std::abs(states.right(term)[at] - exact[term]))
                                / s.ordered.nEdges();
        }
    }
};

} // namespace

TEST_CASE("The edges' means have the order that the scheme needs, and their slopes order 3",
          "[slow]")
{
    const std::string type = GENERATE("web", "cubed", "icosahedral");
    const Simulation coarse(mesh(type, 64), "x*u");
    const Simulation fine(mesh(type, 128), "x*u");
    double before = HUGE_VAL;
    for (const int order : {3, 5, 7})
    {
        const WaveErrors a(coarse, order - 1);
        const WaveErrors b(fine, order - 1);
        CAPTURE(type, order, a.errors, b.errors);
        CHECK(std::log2(a.errors[0] / b.errors[0]) > std::min(order, 4) - 0.3);
        CHECK(std::log2(a.errors[1] / b.errors[1]) > 2.7);
        CHECK(a.errors[0] < before / 3);
        before = a.errors[0];
    }
}

TEST_CASE("Most cells of a web or a cube need no fit, but those at merges and seams do", "[slow]")
{
    const std::string type = GENERATE("web", "cubed");
    const Simulation s(mesh(type, 256), "x*u");
    const std::vector<bool> served = LineWeights(s.packed, 3, neverBent).serves;
    const double share =
        double(std::count(served.begin(), served.end(), true)) / s.ordered.nCells();
    CHECK_THAT(share, near(0.87, 0.05));
}

TEST_CASE("The Gauss points of an edge add up to the whole edge")
{
    Simulation s(mesh("web", 16), "sin(3*x*y + z)*u");
    s.flux.cover({0, 1}, 0);
    const int nPoints = GENERATE(2, 3);
    const auto check = [&](EdgeFlux& flux)
    {
        const Coefficients& c = flux.at(0);
        double unevenness = 0;
        for (int e = 0; e < s.ordered.nEdges(); ++e)
        {
            double sum = 0;
            for (int q = 1; q <= nPoints; ++q)
                sum += c.row(q)[e];
            REQUIRE_THAT(sum, near(c.row(0)[e], 2e-16));
            unevenness += std::abs(c.row(1)[e] - c.row(nPoints)[e]);
        }
        CHECK(unevenness > 1);
    };
    s.flux.use(s.ordered, nPoints, check);
}

TEST_CASE("highOrder is fourth order on smooth Burgers", "[slow]")
{
    const std::string type = GENERATE("web", "cubed");
    CAPTURE(type);
    CHECK(Study(type, 64, highOrder(7, false), burgers, "z", 0.5).order() > 3.8);

    // A moving peak's average rises above the initial range by O(h^2), which the bounds forbid.
    const Study bounded(type, 64, highOrder(), burgers, "z", 0.5);
    CHECK(bounded.order() > 3.5);
    CHECK(bounded.fine < 2e-6);
}

TEST_CASE("highOrder is fourth order in time")
{
    CHECK(Study("cubed", 32, highOrder(7, false), "-(1 + 2*t)*x*u", "y", 1,
                "y*cos(t + t^2) + z*sin(t + t^2)")
              .order()
          > 3.8);
}

TEST_CASE("At shocks, highOrder finds the entropy solution as well as GRP does", "[slow]")
{
    const auto [f, u0, end] = GENERATE(
        table<std::string, std::string, double>({{"u^2/2", "z", 2},
                                                 {"u^2/(u^2 + (1 - u)^2/2)", "x - 0.8*y > 0", 0.8},
                                                 {"sin(u)", "x > 0 ? 3.5*pi : pi/4", 1}}));
    CAPTURE(f);
    const Study high("web", 48, highOrder(), tilted + "*(" + f + ')', u0, end);
    CHECK(high.fine < 1.2 * Study("web", 48, grp(), tilted + "*(" + f + ')', u0, end).fine);
    CHECK(high.order() > 0.55);
}

TEST_CASE("highOrder does not ring on a plateau that lies well within the range")
{
    for (const char* h : {"z*u", "z*u^2"})
    {
        Simulation s(mesh("web", 96), h,
                     "abs(z) > 0.9 ? 2*sign(z) : abs(z) < 0.4 && x > 0.5 ? 1 : 0.5", highOrder());
        const std::vector<double> u = s.runTo(2).u();
        for (int cell = 0; cell < s.ordered.nCells(); ++cell)
        {
            if (std::abs(s.ordered.centroid(cell).z) < 0.55)
                REQUIRE_THAT(u[cell], near(0.75, 0.25 + 1e-3));
        }
    }
}

TEST_CASE("highOrder does not flatten a smooth peak that lies within the range", "[slow]")
{
    const std::string u0 = "exp(-20*(1 - x)) + 2*(z > 0.95)";
    const auto error = [&](const Scheme& scheme)
    {
        Simulation s(mesh("web", 96), "z*u", u0, scheme);
        return greatestDifference(s.runTo(2 * pi).u(), s.initial);
    };
    const double bounded = error(highOrder());
    CHECK(bounded < 1.05 * error(highOrder(7, false)));
    CHECK(bounded < error(grp()) / 5);
}

TEST_CASE("highOrder keeps the paper's steady state a hundred times better than the paper",
          "[slow]")
{
    Simulation s(Web{256, 60}.polygons(), "x*u^2/2", "x", highOrder());
    for (int i = 0; i < 100; ++i)
        s.control.divide(s.system, i * 0.05, (i + 1) * 0.05);
    CHECK(s.distance(s.initial) < 9e-5);
}
